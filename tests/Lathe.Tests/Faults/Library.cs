using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>A small database whose answers are not in doubt, for tests that are about something other than ranking.</summary>
internal static class Library
{
    /// <summary>It joins two tables, and has one row: <see cref="Answer"/>.</summary>
    public const string Query = "tolkien hobbit";

    public const string Answer = "The Hobbit";

    public const int Volumes = 30;

    /// <summary>Valid in PostgreSQL and in SQLite.</summary>
    public static readonly string Script = $"""
        CREATE TABLE author (id integer PRIMARY KEY, name text NOT NULL, town text);
        CREATE TABLE book (id integer PRIMARY KEY, title text NOT NULL, author_id integer REFERENCES author, shelf text);
        CREATE TABLE review (book_id integer REFERENCES book, verdict text);
        INSERT INTO author VALUES (1, 'John Tolkien', 'Oxford'), (2, 'Ursula Leguin', 'Portland'), (3, 'Edward Gibbon', 'Putney');
        INSERT INTO book VALUES (1, 'The Hobbit', 1, 'attic'), (2, 'The Silmarillion', 1, 'attic'), (3, 'Earthsea', 2, 'cellar');
        INSERT INTO book VALUES {string.Join(", ", Enumerable.Range(1, Volumes).Select(Volume))};
        INSERT INTO review VALUES (1, 'charming'), (2, 'forbidding'), (3, 'luminous'), (3, 'wise');
        """;

    /// <summary>The first reading's cells of one column, in the order of its rows.</summary>
    public static List<string> Cells(this SearchResponse response, string column = "title") =>
        response.Interpretations.Count == 0
            ? []
            : Cells(response.Interpretations[0].Columns, response.Interpretations[0].Rows, column);

    public static List<string> Cells(IEnumerable<ResultColumn> columns, IEnumerable<Row> rows, string column = "title")
    {
        var at = columns.ToList().FindIndex(candidate => candidate.Column == column);
        return at < 0 ? [] : [.. rows.Select(row => row.Cells[at].Text)];
    }

    private static string Volume(int number) => $"({100 + number}, 'Chronicle {number}', 3, 'hall')";
}
