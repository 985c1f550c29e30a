// Imports that esbuild resolves and that have no types of their own.
declare module "*.css";
