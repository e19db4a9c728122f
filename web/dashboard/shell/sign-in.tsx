import type { VNode } from "preact";
import { refused, signIn } from "../data/session.js";

export function Brand(): VNode {
  return (
    <span class="brand">
      <img src="icon.svg" alt="" width={22} height={22} />
      Plumbline
    </span>
  );
}

export function SignIn(): VNode {
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    signIn(String(new FormData(event.currentTarget as HTMLFormElement).get("token")).trim());
  }
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <Brand />
        <h1>Sign in to the dashboard</h1>
        <label>
          Admin token
          <input name="token" type="password" autocomplete="current-password" required />
        </label>
        {refused.use() && (
          <p class="notice bad" role="alert">
            The server refused that token.
          </p>
        )}
        <button type="submit" class="primary">
          Sign in
        </button>
        <p class="note">
          It is the value of <code>PLUMBLINE_ADMIN_TOKEN</code>. If you set none, open the address that the server
          printed when it started.
        </p>
      </form>
    </main>
  );
}
