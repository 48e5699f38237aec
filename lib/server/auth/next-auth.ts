import type { NextAuthOptions } from "next-auth";
import { decode } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import { cookies } from "next/headers";
import type { Actor } from "../access";
import { problemOf } from "../problems";
import { actorOfSession, endSession, startSession, userWithPassword } from "./sessions";

const LONGEST_SIGN_IN_SECONDS = 12 * 3600;

declare module "next-auth/jwt" {
  interface JWT {
    sessionKey?: string;
  }
}

function cookieName(): string {
  return `${process.env.NEXTAUTH_URL?.startsWith("https:") ? "__Secure-" : ""}next-auth.session-token`;
}

export function authOptions(): NextAuthOptions {
  return {
    session: { strategy: "jwt", maxAge: LONGEST_SIGN_IN_SECONDS },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [
      Credentials({
        credentials: { email: {}, password: {} },
        async authorize(credentials) {
          try {
            return (await userWithPassword(String(credentials?.email), String(credentials?.password))) ?? null;
          } catch (error) {
            // next-auth hands this message to the browser.
            throw new Error(problemOf(error).detail);
          }
        },
      }),
    ],
    callbacks: {
      jwt: async ({ token, user }) => (user ? { sessionKey: await startSession(user as Actor) } : token),
    },
    events: { signOut: ({ token }) => (token.sessionKey ? endSession(token.sessionKey) : undefined) },
  };
}

export async function currentSessionKey(): Promise<string | undefined> {
  const token = (await cookies()).get(cookieName())?.value;
  // A forged or expired cookie is the same as none.
  const claims = await decode({ token, secret: process.env.NEXTAUTH_SECRET ?? "" }).catch(() => null);
  return claims?.sessionKey;
}

/** Who the request's cookie belongs to. */
export async function actorOfCookie(): Promise<Actor | undefined> {
  const key = await currentSessionKey();
  return key ? actorOfSession(key) : undefined;
}
