// The modules that engine-plugins.ts makes.

declare module 'virtual:simd-kernels/*' {
  const base64: string;
  export default base64;
}

declare module '*?script' {
  const text: string;
  export default text;
}
