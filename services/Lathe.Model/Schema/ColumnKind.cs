namespace Lathe.Model.Schema;

/// <summary>What a column is to a person who searches.</summary>
public enum ColumnKind
{
    /// <summary>Says which row this is: a name or title.</summary>
    Name,

    /// <summary>A few words about the row: its city, status or job.</summary>
    Label,

    /// <summary>Sentences or documents.</summary>
    Prose,

    /// <summary>An identifier that is not a word: an e-mail address, a URL, a product code.</summary>
    Code,

    /// <summary>A date or a year.</summary>
    Date,

    /// <summary>An integer primary key.</summary>
    Id,

    Number,

    /// <summary>Kept for the database's sake: when the row was last changed, and the like.</summary>
    Bookkeeping,

    /// <summary>Repeats a column of a parent table, as an invoice's billing country repeats its customer's.</summary>
    Copy,

    /// <summary>Refers to a row of another table.</summary>
    Reference,

    Other,
}
