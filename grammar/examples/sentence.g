export interface TaggedWord {
  word: string;
  tag: string;
}
%%
# The tokens are objects from someone else's lexer. They have no patterns: the caller gives a match function for each.
parser Sentence:
    token ARTICLE
    token ADJECTIVE -> TaggedWord
    token NOUN -> TaggedWord
    token VERB -> TaggedWord

    rule sentence -> { subject: string; verb: string; object?: string }:
        phrase VERB {{ const clause = { subject: phrase, verb: VERB.word } }}
        [ phrase {{ return { ...clause, object: phrase } }} ]
        {{ return clause }}

    rule phrase -> string:
        ARTICLE? {{ const words: string[] = [] }}
        ( ADJECTIVE {{ words.push(ADJECTIVE.word) }} )*
        NOUN {{ return [...words, NOUN.word].join(" ") }}
