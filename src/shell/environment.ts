export function setEnvironment(next: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) {
    if (!Object.hasOwn(next, name)) Reflect.deleteProperty(process.env, name);
  }
  Object.assign(process.env, next);
}
