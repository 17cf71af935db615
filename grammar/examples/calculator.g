type Scope = ReadonlyMap<string, number>;

function lookUp(scope: Scope, name: string): number {
  const value = scope.get(name);
  if (value === undefined) throw new Error(`${name} is not defined`);
  return value;
}
%%
# Arithmetic with `let x = 2 in (x * x)`. The variables in scope are passed down as an attribute.
parser Calculator:
    option: "whole-words"
    ignore: r'\s+'
    token END: "$"
    token NUMBER: r'[0-9]+(?:\.[0-9]+)?'
    token NAME: r'[a-z_]\w*'

    rule goal -> number: expression<<new Map()>> END {{ return expression }}

    rule expression<<scope: Scope>> -> number:
          sum<<scope>> {{ return sum }}
        | "let" NAME "=" expression<<scope>>
          "in" expression<<new Map(scope).set(NAME, expression)>> {{ return expression }}

    rule sum<<scope: Scope>> -> number:
        product<<scope>> {{ let total = product }}
        ( "[+]" product<<scope>> {{ total += product }}
        | "-" product<<scope>>   {{ total -= product }}
        )* {{ return total }}

    rule product<<scope: Scope>> -> number:
        factor<<scope>> {{ let total = factor }}
        ( "[*]" factor<<scope>> {{ total *= factor }}
        | "/" factor<<scope>>   {{ total /= factor }}
        )* {{ return total }}

    rule factor<<scope: Scope>> -> number:
          NUMBER                            {{ return Number(NUMBER) }}
        | NAME                              {{ return lookUp(scope, NAME) }}
        | "-" factor<<scope>>               {{ return -factor }}
        | "[(]" expression<<scope>> "[)]"   {{ return expression }}
