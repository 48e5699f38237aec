/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  serverExternalPackages: ["@node-rs/argon2", "@prisma/adapter-pg", "pg"],
  images: { unoptimized: true },
};

export default config;
