export interface XmlElement {
  tag: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}
%%
# Elements, attributes, text and comments. White space is ignored in a tag but kept in text, since only
# the tokens that can come next are tried.
parser Xml:
    ignore: r'\s+'
    ignore: r'<!--[^]*?-->'
    token NAME: r'[A-Za-z_][-\w.:]*'
    token VALUE: r'"[^"<]*"|\'[^\'<]*\''
    token TEXT: r'[^<]+'

    rule element -> XmlElement:
        "<" NAME {{ const node: XmlElement = { tag: NAME, attributes: {}, children: [] } }}
        ( NAME "=" VALUE {{ node.attributes[NAME] = VALUE.slice(1, -1) }} )*
        ( "/>"
        | ">" ( element {{ node.children.push(element) }} | TEXT {{ node.children.push(TEXT) }} )*
          "</" NAME {{ if (NAME !== node.tag) throw new Error(`</${NAME}> closes <${node.tag}>`) }} ">"
        )
        {{ return node }}
