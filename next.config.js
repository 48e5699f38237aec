/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  serverExternalPackages: ["@node-rs/argon2", "@prisma/adapter-pg", "pg"],
  // Sends each page's title with it. Streamed in later, the title goes missing for a moment on every refresh.
  htmlLimitedBots: /.*/,
  // Keeps function names in logged stack traces.
  experimental: { serverMinification: false },
  images: { unoptimized: true },
};

export default config;
