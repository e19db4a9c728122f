import "./styles/index.css";
import { render, type VNode } from "preact";
import { takeTokenFromAddress, token } from "./data/session.js";
import { Shell } from "./shell/shell.js";
import { SignIn } from "./shell/sign-in.js";

function Dashboard(): VNode {
  const current = token.use();
  return current ? <Shell key={current} /> : <SignIn />;
}

takeTokenFromAddress();
addEventListener("hashchange", takeTokenFromAddress);
render(<Dashboard />, document.getElementById("app") ?? document.body);
