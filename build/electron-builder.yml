appId: org.benchlog.app
productName: Benchlog
artifactName: benchlog-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
directories:
  output: release
  buildResources: resources

# The native modules are prebuilt for N-API, which every Electron loads.
npmRebuild: false
files:
  - dist
  - resources/icon.png
  - resources/60-benchlog.rules
  - '!dist/node/cli.cjs'
  - '!**/node_modules/**/*.{c,cc,cpp,h,gyp,gypi,map,ts,md}'
  - '!**/prebuilds/!(*${platform}*){,/**}'
  # Only the native modules and their loaders; noble also depends on its own install tools.
  - '!node_modules/!(serialport|@serialport|node-hid|@photostructure|@stoprocent|pkg-prebuilds|node-gyp-build|debug|ms){,/**}'
  - '!node_modules/@stoprocent/!(noble){,/**}'
asarUnpack:
  - '**/*.node'

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: benchlog
    name: Benchlog log
    mimeType: application/x-benchlog
    role: Editor

linux:
  target: [AppImage, deb]
  category: Science;Electronics
  maintainer: The Benchlog maintainers
  executableName: benchlog
  syncDesktopName: true
deb:
  recommends: [bluez]
  depends: [libgtk-3-0, libnss3, libgbm1, libasound2, libusb-1.0-0, udev]
  fpm:
    - resources/60-benchlog.rules=/usr/lib/udev/rules.d/60-benchlog.rules

mac:
  target: dmg
  category: public.app-category.developer-tools
  entitlements: build/entitlements.mac.plist
  entitlementsInherit: build/entitlements.mac.plist
  extendInfo:
    NSBluetoothAlwaysUsageDescription: Benchlog uses Bluetooth to read your meters.

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are registered only by an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
