// The package's main entry does not load in Node, so its module build is imported by name.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
