/**
 * Code comes from the site alone, and the only other address within reach is the Protein Data Bank's. Any page may
 * embed the app. Equations and dialogs bring inline styles, and the build inlines small images and fonts.
 */
export const CONTENT_SECURITY_POLICY: string = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self' https://files.rcsb.org",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Cross-origin isolation, which threads with shared memory need. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
} as const;

/** What `holonome serve` sends with every file, and the service worker adds on any other host. */
export const SITE_HEADERS: Readonly<Record<string, string>> = {
  ...ISOLATION_HEADERS,
  // A worker takes its policy from its own response, not from the page.
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  // Lets a course page that is itself isolated embed the app.
  'Cross-Origin-Resource-Policy': 'cross-origin',
  'X-Content-Type-Options': 'nosniff',
};
