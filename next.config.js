/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  serverExternalPackages: ["@node-rs/argon2", "@prisma/adapter-pg", "pg"],
  // Sends each page's title with it. Streamed in later, the title goes missing for a moment on every refresh.
  htmlLimitedBots: /.*/,
  experimental: {
    // Keeps function names in logged stack traces.
    serverMinification: false,
    // Loading each route on first use makes a start seconds faster.
    preloadEntriesOnStart: false,
  },
  // `npm run typecheck` does this, and users need not wait for it on their first start.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
};

export default config;
