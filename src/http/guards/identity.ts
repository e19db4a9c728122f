import { createHash, timingSafeEqual } from "node:crypto";
import type { Request } from "express";
import { errors, jwtVerify } from "jose";
import { z } from "zod";
import { ANONYMOUS, type Caller, OPERATOR, userOwner } from "../../chat/caller.js";
import { parse } from "../../common/parse.js";
import { RefusedError, UsageError } from "../../errors.js";
import type { Settings } from "../../settings/index.js";
import { storable } from "../../text/storable.js";

/** OpenAI clients insist on a key. This one stands for none. */
const NO_TOKEN = "public";

const names = z
  .union([z.array(z.string()), z.string().transform((name) => [name])])
  .default([])
  .transform((all) => all.map(storable));
/** Some issuers number their users, and some write a missing subject as null. */
const subject = z.union([z.string().min(1), z.int().transform(String)]).nullish();
const claimsSchema = z.object({ sub: subject, groups: names, collections: names });

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

export type Identify = (request: Request) => Promise<Caller>;

/** A token that is present but wrong is refused: quietly showing less would hide the mistake. */
export function createIdentify(adminToken: string, { jwtSecret, jwtAudience }: Settings["server"]): Identify {
  const adminDigest = digest(adminToken);

  async function signedIn(token: string): Promise<Caller> {
    if (!jwtSecret || token.split(".").length !== 3) {
      throw new RefusedError(
        "unauthorized",
        `That token is not valid. Visitors need none; where a client insists on a key, use "${NO_TOKEN}".`,
      );
    }
    try {
      const options = { algorithms: ["HS256"], requiredClaims: ["exp"], audience: jwtAudience, clockTolerance: 5 };
      const { payload } = await jwtVerify(token, new TextEncoder().encode(jwtSecret), options);
      const { sub, groups, collections } = parse(claimsSchema, payload);
      // With no subject, the token itself is the only thing that tells one holder from another.
      return {
        admin: false,
        owner: sub ? userOwner(sub) : `token:${digest(token).toString("hex")}`,
        groups,
        collections,
      };
    } catch (error) {
      if (error instanceof errors.JWTExpired)
        throw new RefusedError("unauthorized", "Your sign-in has expired. Reload the page and try again.");
      if (error instanceof UsageError)
        throw new RefusedError("unauthorized", `That user token's claims are wrong: ${error.message}`);
      throw new RefusedError(
        "unauthorized",
        "That user token is not valid. It must be signed with HS256 and have an expiry.",
      );
    }
  }

  return async (request) => {
    const token = /^Bearer +(\S+)$/i.exec(request.get("authorization") ?? "")?.[1];
    // Digests have one length, so the comparison takes one time.
    if (token && timingSafeEqual(digest(token), adminDigest)) return OPERATOR;
    if (token && token !== NO_TOKEN) return signedIn(token);
    const visitor = request.get("x-plumbline-visitor");
    return visitor ? { ...ANONYMOUS, owner: `visitor:${digest(visitor).toString("hex")}` } : ANONYMOUS;
  };
}
