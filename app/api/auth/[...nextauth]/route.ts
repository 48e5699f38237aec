import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/server/auth/next-auth";

async function handle(request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }): Promise<Response> {
  // next-auth answers 401 to every refusal, where too many tries should be 429.
  let status: number | undefined;
  const response: Response = await NextAuth(
    request,
    context,
    authOptions((problem) => (status = problem.status)),
  );
  return status && response.status === 401
    ? new Response(response.body, { status, headers: response.headers })
    : response;
}

export { handle as GET, handle as POST };
