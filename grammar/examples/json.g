export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

const unquote = (token: string): string => (token.includes("\\") ? JSON.parse(token) : token.slice(1, -1));

function put(object: Record<string, JsonValue>, key: string, value: JsonValue): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
%%
parser Json:
    ignore: r'[ \t\r\n]+'
    token STRING: r'"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"'
    token NUMBER: r'-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?'

    rule value -> JsonValue:
          STRING  {{ return unquote(STRING) }}
        | NUMBER  {{ return Number(NUMBER) }}
        | object  {{ return object }}
        | array   {{ return array }}
        | "true"  {{ return true }}
        | "false" {{ return false }}
        | "null"  {{ return null }}

    rule object -> JsonValue:
        "[{]" {{ const members: Record<string, JsonValue> = {} }}
        [ STRING ":" value {{ put(members, unquote(STRING), value) }}
          ( "," STRING ":" value {{ put(members, unquote(STRING), value) }} )*
        ]
        "[}]" {{ return members }}

    rule array -> JsonValue:
        "\[" {{ const items: JsonValue[] = [] }}
        [ value {{ items.push(value) }} ( "," value {{ items.push(value) }} )* ]
        "\]" {{ return items }}
