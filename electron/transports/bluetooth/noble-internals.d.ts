declare module '@stoprocent/noble/lib/noble.js' {
  const Noble: new (bindings: unknown) => import('@stoprocent/noble').Noble;
  export default Noble;
}

declare module '@stoprocent/noble/lib/dbus/bindings.js' {
  const DbusBindings: new (options: object) => unknown;
  export default DbusBindings;
}
