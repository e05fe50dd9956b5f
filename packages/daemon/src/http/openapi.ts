import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Route } from './route.js';
import { errorSchema } from './schemas.js';

type Json = Record<string, unknown>;

/** Turns schemas into JSON Schema, and gathers those that have an id as the document's components. */
class Components {
  readonly schemas: Json = {};

  convert(schema: z.ZodType, io: 'input' | 'output'): Json {
    // Zod refers to a schema with an id only when it lies inside another.
    const wrapped = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io }));
    const { properties, $defs } = JSON.parse(wrapped.replaceAll('#/$defs/', '#/components/schemas/'), (key, value) =>
      // Later versions may add to an answer, and a generated client must not refuse that.
      io === 'output' && key === 'additionalProperties' && value === false ? undefined : value,
    );
    Object.assign(this.schemas, $defs);
    return properties.schema;
  }

  content(schema: z.ZodType, io: 'input' | 'output'): Json {
    return { 'application/json': { schema: this.convert(schema, io) } };
  }
}

function parameters({ path, query }: Route, components: Components): Json[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const inQuery = Object.entries((query && components.convert(query, 'output').properties) ?? {});
  return [
    ...inPath.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } })),
    ...inQuery.map(([name, { description, ...schema }]) => ({ name, in: 'query', description, schema })),
  ];
}

function success({ answer }: Route, components: Components): Json {
  if (!answer) return { 204: { description: 'Done.' } };
  const content = Array.isArray(answer)
    ? Object.fromEntries(answer.map((type) => [type, {}]))
    : components.content(answer, 'output');
  return { 200: { description: 'Done.', content } };
}

function operation(route: Route, components: Components): Json {
  const { id, summary, description, body, isOpen } = route;
  return {
    operationId: id,
    summary,
    description,
    parameters: parameters(route, components),
    requestBody: body && { required: !body.safeParse({}).success, content: components.content(body, 'input') },
    responses: {
      ...success(route, components),
      default: { description: 'Refused or failed.', content: components.content(errorSchema, 'output') },
    },
    security: isOpen ? [] : undefined,
  };
}

/** The OpenAPI 3.1 document. `events` are the schemas of what streams carry, which OpenAPI has no place for. */
export function describeApi(routes: readonly Route[], events: z.ZodType[], needsToken: boolean): Json {
  const components = new Components();
  const paths: Record<string, Json> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operation(route, components);
  for (const event of events) components.convert(event, 'output');
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  return {
    openapi: '3.1.0',
    info: { title: 'Framewire daemon', version, description: 'Cameras, their features, pictures and results.' },
    servers: [{ url: '..' }],
    security: needsToken ? [{ token: [] }] : [],
    paths,
    components: { schemas: components.schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
