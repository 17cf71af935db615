# S-expressions as nested arrays. It has no types, which makes every value `any`.
parser Lisp:
    ignore: r'\s+'
    ignore: r';.*'
    token NUMBER: r'-?[0-9]+'
    token STRING: r'"(?:[^"\\]|\\.)*"'
    token SYMBOL: r'[^\s()\'";]+'

    rule expression:
          NUMBER         {{ return Number(NUMBER) }}
        | STRING         {{ return { string: JSON.parse(STRING) } }}
        | SYMBOL         {{ return SYMBOL }}
        | "'" expression {{ return ["quote", expression] }}
        | list           {{ return list }}

    rule list:
        "[(]" {{ const items = [] }} ( expression {{ items.push(expression) }} )* "[)]" {{ return items }}
