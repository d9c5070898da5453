namespace Lathe.Ranking;

/// <summary>Something measured about a reading. Under the evidence ranking, its log score is a weighted sum of these.</summary>
public enum Signal
{
    // How well the best row fits its words.

    /// <summary>For each word, the share of its cell that the query does not cover.</summary>
    Uncovered,

    /// <summary>Words whose cell holds other words too.</summary>
    Inexact,

    /// <summary>Neighbours in the query that are apart in the cell.</summary>
    Scattered,

    /// <summary>For each word, how many rows refer to its row, as a logarithm.</summary>
    Popularity,

    // The shape of the network.

    /// <summary>Link tables that no word asked for.</summary>
    FreeLinks,

    /// <summary>Other tables whose rows have no name, such as orders, that no word asked for.</summary>
    FreeFacts,

    /// <summary>Tables of named things that no word asked for.</summary>
    FreeTables,

    /// <summary>Those of them that lie on the way up from a row, as a province does between a city and its country.</summary>
    FreeInChain,

    /// <summary>Those of these whose own key includes the next one's, so that the row below refers to both.</summary>
    FreeInKey,

    /// <summary>Free nodes of a table that is in the network already, unless the two are links that mirror each other.</summary>
    RepeatedTable,

    /// <summary>How few rows a free node has that two rows merely both refer to: two actors share a film, not a gender.</summary>
    SharedLookup,

    /// <summary>Tables that are a special case of another, as an archive of orders is.</summary>
    VariantTable,

    /// <summary>Joins over a key that has a role of its own, such as a manager, which no word asked for.</summary>
    RoleKey,

    /// <summary>For each join from a free node, the share of parents that have no such row.</summary>
    ThinJoin,

    /// <summary>The same for joins from a node that has words: most players have no award.</summary>
    ThinJoinOfWords,

    /// <summary>
    /// Two nodes of one table that reach a third in different ways: one film by its cast, the other by its crew.
    /// </summary>
    Lopsided,

    /// <summary>How many rows a join has that fit as well as its best, as a logarithm.</summary>
    Support,

    // Where the values were found.

    /// <summary>The pieces into which the query's values are cut. A first and a last name are one piece.</summary>
    Pieces,

    /// <summary>Nodes that words asked for.</summary>
    Nodes,

    /// <summary>Pieces on one row that other words stand between, "of" most of all.</summary>
    Apart,

    /// <summary>A first name or a last name alone.</summary>
    HalfName,

    /// <summary>Pieces in a short text that is not the row's name.</summary>
    InLabel,

    /// <summary>Words in such a text that are, exactly, the name of some other row.</summary>
    NameElsewhere,

    /// <summary>A row that has the very name of a row that it refers to, such as an album named after its band.</summary>
    NamedAfterParent,

    /// <summary>Words in a code or a label of the very rows that have them in their name, as a slug does.</summary>
    RepeatsName,

    /// <summary>An everyday word that is only part of a name. It is more likely a topic: "zombie", "soup".</summary>
    CommonWordInName,

    /// <summary>
    /// The whole name of a row in a list of kinds, such as a genre or a tag. Negative if the schema has the word too.
    /// </summary>
    Topic,

    /// <summary>A value whose words are all words of the schema's names too.</summary>
    NameAsValue,

    /// <summary>Pieces in a long text.</summary>
    InProse,

    /// <summary>Words past the second that a long text has in a row, just as they were typed. That is no coincidence.</summary>
    LongPhrase,

    /// <summary>Pieces that are only part of an e-mail address, a URL or a code.</summary>
    InCode,

    /// <summary>Pieces in a number or an id that no word names.</summary>
    InNumber,

    /// <summary>Pieces in a date that is not its table's first.</summary>
    LaterDate,

    /// <summary>Pieces in a column that copies a parent's, or only keeps the books.</summary>
    InCopy,

    /// <summary>The popularity of a row that the words only describe, or name only in another form.</summary>
    PopularMention,

    /// <summary>The verb of a clause, taken for a word of a name or a long text: "made" for a film of that title.</summary>
    VerbAsValue,

    /// <summary>A word after "in", "at", "near", "from" or "to" is taken for a place.</summary>
    PlaceAfterPreposition,

    /// <summary>
    /// A word after "from" is in a column of origins, or one after "to" of destinations. Negative for the reverse.
    /// </summary>
    DirectedColumn,

    /// <summary>For each word, how many foreign keys refer to its table, as a logarithm.</summary>
    Centrality,

    // How far the words are from what was typed.

    /// <summary>Letters corrected.</summary>
    Typo,

    /// <summary>A last word taken as cut off.</summary>
    Completion,

    /// <summary>Words taken in another form: singular for plural, run together, "french" for France.</summary>
    OtherForm,

    /// <summary>A plural taken for one word of a row's name: "teams" for Team Lotus.</summary>
    PluralInName,

    /// <summary>Function words left out; those that seldom just join other words count for more.</summary>
    StopWordsLeft,

    /// <summary>Verbs, adjectives and adverbs left out.</summary>
    MinorWordsLeft,

    /// <summary>Those that are a name or a short value, or half as much for a part of a value: "notes", "overdue".</summary>
    MinorMatchLeft,

    /// <summary>Other words left out.</summary>
    WordsLeft,

    // Words that name the schema.

    /// <summary>Words taken as names rather than values.</summary>
    SchemaWords,

    /// <summary>How far those words are from the names.</summary>
    Dissimilarity,

    /// <summary>How much closer they are to some other name.</summary>
    Outdone,

    /// <summary>Names whose main word was not said: "attractions" for a table of attraction types.</summary>
    HeadMissing,

    /// <summary>Plurals that only word vectors connect with their name.</summary>
    GuessedPlural,

    /// <summary>The same for verbs.</summary>
    GuessedVerb,

    /// <summary>The same for other words, which may well be values that the data does not have.</summary>
    GuessedWord,

    /// <summary>
    /// Those of these that are hardly like their table at all, which is offered only for lying near the values.
    /// </summary>
    FaintGuess,

    /// <summary>Such guesses where other words already say what is asked for.</summary>
    NeedlessGuess,

    /// <summary>Verbs taken for a table or a column, and not for a key: "taught", "raced".</summary>
    VerbForName,

    /// <summary>Words taken as a name that they are not, although they are the whole of some value.</summary>
    AlsoValue,

    /// <summary>Columns named, rather than tables.</summary>
    ColumnNamed,

    /// <summary>A plural loosely taken for a column. It more likely means the rows of a table.</summary>
    PluralForColumn,

    /// <summary>A column named in a table that is in the reading for no other reason.</summary>
    LoneColumn,

    /// <summary>A name beside the value that it describes: "city granada", "rating pg".</summary>
    Described,

    /// <summary>A word loosely like the name of a table that a value brings in anyway, so that it asks for nothing.</summary>
    IdleWord,

    /// <summary>A table's name beside a value that narrows it down: "customers in brazil".</summary>
    Narrowed,

    /// <summary>A column asked of the very row that is named: "avatar budget".</summary>
    OwnAttribute,

    /// <summary>A plural that would name one row: "jazz artists" is not an artist called Jazz.</summary>
    PluralForOne,

    /// <summary>A name apart from the value on its node, said twice, or on a second node of the value's table.</summary>
    Misplaced,

    /// <summary>Words that name a row of the table said beside them, in the singular, but are taken as another table's.</summary>
    Overlooked,

    /// <summary>A link that holds a value is the answer itself, although it could lead on to something with a name.</summary>
    StopsAtLink,

    /// <summary>A foreign key read against the order of the words.</summary>
    WrongWay,

    /// <summary>"From" or "to" is taken for one of two opposite keys.</summary>
    DirectedKey,

    /// <summary>A word of a question that begins with "where" or "when" is taken for a place or a date.</summary>
    FitsQuestion,

    /// <summary>A question such as "what did she buy" is answered with things.</summary>
    AnswersWhat,

    /// <summary>A question that begins with "where" is answered with places.</summary>
    AnswersWhere,

    /// <summary>A question that begins with "who" is answered with people, or with others that can act.</summary>
    AnswersWho,
}
