// What a script may hold that the game cannot give it: Modularity's later dialect, and a 3D world.
import type { Source } from "./source.js";

const NEEDS_3D = new Set([
  ...["HasRigidbody", "EnsureRigidbody", "EnsureCapsuleCollider", "TeleportRigidbody"],
  ...["Velocity", "AngularVelocity", "Yaw", "Rotation"].map((what) => `SetRigidbody${what}`),
  ...["Velocity", "AngularVelocity"].map((what) => `GetRigidbody${what}`),
  ...["Velocity", "Force", "Impulse", "Torque", "AngularImpulse"].map((what) => `AddRigidbody${what}`),
  ...["RaycastClosest", "RaycastClosestDetailed", "ResolveGround", "TickStandaloneMovement"],
]);

export function warnOf3dCalls(source: Source): void {
  source.tokens.forEach(({ text }, at) => {
    if (!NEEDS_3D.has(text) || !source.isMemberAccess(at) || source.text(at + 1) !== "(") return;
    source.warn(
      at,
      `${text} needs a 3D world, which the game lacks; it answers as for an object with no rigidbody`,
    );
  });
}

export function refuseLaterDialect(source: Source, at: number, what: string, remedy: string): void {
  source.error(at, `${what} belongs to a later dialect of ModuCPP, which jackin does not read; ${remedy}`);
}

/** Refuses the script if its top level shows the later dialect. Its other mistakes would only be noise. */
export function checkDialect(source: Source): void {
  for (let at = 0; at < source.tokens.length; at = source.after(at)) {
    const [text, next] = [source.text(at), source.text(at + 1)];
    if (text === "add" && next.startsWith("Modu") && [";", "."].includes(source.text(at + 2))) {
      return refuseLaterDialect(source, at, `"add ${next}"`, 'write #include "ModuCPP"');
    }
    if (text === "ModuNode" && source.text(at - 1) === ":") {
      return refuseLaterDialect(source, at, "ModuNode", "write ModuBehaviour");
    }
    if (text === "public" && next === "enum") {
      return refuseLaterDialect(source, at, '"public enum"', 'write "enum class", and a semicolon after it');
    }
  }
}
