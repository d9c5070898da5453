using Lathe.Databases;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Evidence;

/// <summary>The same kinds of query, on schemas that are named and laid out in other ways.</summary>
public sealed class SchemaStyleTests
{
    private const string Abbreviated = """
        CREATE TABLE tbl_clerk_grade (id int PRIMARY KEY, nm text);
        CREATE TABLE tbl_clerk (id int PRIMARY KEY, frst_nm text, lst_nm text, eml_addr text,
          mgr_id int REFERENCES tbl_clerk, grade_id int REFERENCES tbl_clerk_grade);
        CREATE TABLE tbl_prcl (id int PRIMARY KEY, sent_on date, clerk_id int REFERENCES tbl_clerk);
        INSERT INTO tbl_clerk_grade VALUES (1, 'Senior'), (2, 'Junior');
        INSERT INTO tbl_clerk VALUES (1, 'Ada', 'Quill', 'ada.quill@x.test', NULL, 1), (2, 'Bo', 'Wren', 'bo.wren@x.test', 1, 2);
        INSERT INTO tbl_prcl VALUES (1, '2020-01-02', 1), (2, '2021-03-04', 2);
        """;

    private const string Star = """
        CREATE TABLE dim_date (id int PRIMARY KEY, month_name text);
        CREATE TABLE dim_shop (id int PRIMARY KEY, name text);
        CREATE TABLE fact_sale (id int PRIMARY KEY, date_id int REFERENCES dim_date, shop_id int REFERENCES dim_shop, qty int);
        CREATE TABLE fact_sale_archive (id int PRIMARY KEY, date_id int REFERENCES dim_date, shop_id int REFERENCES dim_shop);
        INSERT INTO dim_date VALUES (1, 'March'), (2, 'July');
        INSERT INTO dim_shop VALUES (1, 'Quayside'), (2, 'Hilltop');
        INSERT INTO fact_sale VALUES (1, 1, 1, 5), (2, 2, 2, 6);
        INSERT INTO fact_sale_archive VALUES (1, 1, 1), (2, 1, 1), (3, 2, 2);
        """;

    private const string Chained = """
        CREATE TABLE town (id int PRIMARY KEY, name text);
        CREATE TABLE choir (id int PRIMARY KEY, name text);
        CREATE TABLE person (id int PRIMARY KEY, name text, birth_year int, birth_place_id int REFERENCES town);
        CREATE TABLE membership (id int PRIMARY KEY, person_id int REFERENCES person, choir_id int REFERENCES choir);
        CREATE TABLE hymn (id int PRIMARY KEY, title text);
        CREATE TABLE solo (membership_id int REFERENCES membership, hymn_id int REFERENCES hymn);
        CREATE TABLE remark (id int PRIMARY KEY, hymn_id int REFERENCES hymn, person_id int REFERENCES person, body text);
        INSERT INTO town VALUES (1, 'Ilkley');
        INSERT INTO choir VALUES (1, 'Dale Voices'), (2, 'Moor Singers');
        INSERT INTO person VALUES (1, 'Ada Quill', 1960, 1), (2, 'Bo Wren', 1970, 1);
        INSERT INTO membership VALUES (1, 1, 1), (2, 1, 2), (3, 2, 1);
        INSERT INTO hymn VALUES (1, 'Evensong'), (2, 'Daybreak');
        INSERT INTO solo VALUES (1, 1), (3, 2);
        INSERT INTO remark VALUES (1, 1, 2, 'far too slow here');
        """;

    [Theory]
    [InlineData(Abbreviated, "ada quill", "tbl_clerk[frst_nm:ada][lst_nm:quill]")]
    [InlineData(Abbreviated, "junior clerks", "tbl_clerk[self~clerks] tbl_clerk_grade[nm:junior]")]
    [InlineData(Abbreviated, "wren parcels", "tbl_clerk[lst_nm:wren] tbl_prcl[self~parcels]")]
    [InlineData(Abbreviated, "wren sent date", "tbl_clerk[lst_nm:wren] tbl_prcl[sent_on~sent,date]")]
    [InlineData(Star, "quayside sales", "dim_shop[name:quayside] fact_sale[self~sales]")]
    [InlineData(Star, "quayside march", "dim_date[month_name:march] dim_shop[name:quayside] fact_sale")]
    [InlineData(Chained, "wren membership", "choir membership[self~membership] person[name:wren]")]
    [InlineData(Chained, "evensong remarks", "hymn[title:evensong] remark[self~remarks]")]
    [InlineData(Chained, "where was ada quill born", "person[name:ada,quill][birth_place_id~born] town[self~where]")]
    [InlineData(Chained, "ilkley vocalists", "person[self~vocalists] town[name:ilkley]")]
    [InlineData(Chained, "ilkley daybreak", "hymn[title:daybreak] membership person solo town[name:ilkley]")]
    public async Task The_first_reading_is_the_one_meant(string script, string query, string network)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, script);

        Assert.Equal(network, Notation.Of((await database.SearchAsync(query)).Interpretations[0]));
    }

    [Theory]
    [InlineData(Abbreviated, "junior clerks", "Clerks of the clerk grade “Junior”")]
    [InlineData(Chained, "quill hymns", "Hymns with the person “Quill” (through solos and memberships)")]
    public async Task The_sentence_leaves_out_prefixes_and_passes_through_links(string script, string query, string sentence)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, script);

        Assert.Equal(sentence, (await database.SearchAsync(query)).Interpretations[0].Description);
    }
}
