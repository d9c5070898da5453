using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;

namespace Lathe.Tests.Tenants;

/// <summary>A small application with two customers, and a table for each way of belonging to one or not.</summary>
internal static class Shop
{
    public const string Claim = "account";

    public const string Script = """
        CREATE TABLE plans (id integer PRIMARY KEY, name text);
        CREATE TABLE accounts (id integer PRIMARY KEY, name text, slug text, plan_id integer REFERENCES plans (id));
        CREATE TABLE projects (id integer PRIMARY KEY, account_id integer REFERENCES accounts (id), name text,
          UNIQUE (account_id, id));
        CREATE TABLE tasks (id integer PRIMARY KEY, project_id integer REFERENCES projects (id), title text);
        CREATE TABLE boards (id integer PRIMARY KEY, account_id integer REFERENCES accounts (id), project_id integer, name text,
          FOREIGN KEY (account_id, project_id) REFERENCES projects (account_id, id));
        CREATE TABLE gifts (id integer PRIMARY KEY, giver integer REFERENCES accounts (id),
          taker integer REFERENCES accounts (id));
        CREATE TABLE cards (id integer PRIMARY KEY, gift_id integer REFERENCES gifts (id), greeting text);
        CREATE TABLE memos (id integer PRIMARY KEY, title text);
        INSERT INTO plans VALUES (1, 'Gold');
        INSERT INTO accounts VALUES (1, 'Acme', 'o''acme', 1), (2, 'Globex', 'globex', 1);
        INSERT INTO projects VALUES (1, 1, 'Harbour'), (2, 2, 'Volcano'), (3, NULL, 'Orphan');
        INSERT INTO tasks VALUES (1, 1, 'Paint pier'), (2, 1, 'Paint boat'), (3, 2, 'Paint lair'), (4, 3, 'Paint shed'),
          (5, NULL, 'Paint nothing');
        INSERT INTO memos VALUES (1, 'Paint everything');
        """;

    public static RowPolicyOptions Policy { get; } =
        new() { Table = "accounts", Column = "id", Claim = Claim, SharedTables = ["plans"] };

    public static Access Claiming(string value) =>
        Access.WithoutClaims with { Claims = new Dictionary<string, string> { [Claim] = value } };
}
