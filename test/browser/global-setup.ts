import startSharedApp from "../support/shared-app";

/** Playwright's workers inherit this process's environment. */
export default function setup() {
  return startSharedApp({ provide: (_name, app) => (process.env.SHARED_APP = JSON.stringify(app)) });
}
