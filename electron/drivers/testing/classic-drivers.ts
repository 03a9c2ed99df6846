const tables = import.meta.glob(
  '../{asycii,bm25x,bm52x,bm85x,bm86x,dtm0660,eev121gw,es519xx,fs9721,fs9922,m2110,metex14,mm38xr,ms2115b,ms8250d,qm1578,rs9lcd,ut372,ut71x,vc870,vc96}/models.ts',
  { eager: true, import: 'models' },
);

/** The models in the protocols of libsigrok's serial-dmm and uni-t-dmm drivers. */
export const classicDrivers = Object.values(tables).flat();
