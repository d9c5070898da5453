using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog;

/// <summary>Which tables and columns are left out, by the catalog, their names and the configuration, and why.</summary>
internal sealed class Selection
{
    private readonly NamePatterns _include;
    private readonly NamePatterns _exclude;
    private readonly NamePatterns _allowedSecrets;
    private readonly NamePatterns _allowedRowSecurity;
    private readonly bool _hasRowPolicy;
    private readonly Dictionary<CatalogTable, IReadOnlyList<string>> _viewKeys = [];

    public Selection(DatabaseCatalog catalog, SourceOptions options)
    {
        _include = new NamePatterns("include", options.Include, catalog);
        _exclude = new NamePatterns("exclude", options.Exclude, catalog);
        _allowedSecrets = new NamePatterns("allowSecretColumns", options.AllowSecretColumns, catalog);
        _allowedRowSecurity = new NamePatterns("allowRowSecurityTables", options.AllowRowSecurityTables, catalog);
        _hasRowPolicy = options.RowPolicy is not null;

        var names = new ConfiguredNames("views", catalog);
        foreach (var (name, key) in options.Views)
        {
            var view = names.Table(name);
            if (view.Kind != TableKind.View)
            {
                throw names.Mistake($"'{name}' is a table, not a view");
            }

            if (view.Unreadable is null)
            {
                _viewKeys[view] = key.Length > 0
                    ? names.Columns(view, key)
                    : throw names.Mistake($"'{name}' needs its key's columns");
            }
        }
    }

    public TablePlan Plan(CatalogTable table)
    {
        var plan = new TablePlan(table, WhySkipped(table), _viewKeys.GetValueOrDefault(table));
        foreach (var column in table.Columns)
        {
            if (WhyHidden(table, column) is { } reason)
            {
                plan.Exclude(column.Name, reason);
            }

            if (!AllowsSecret(table, column) && InWords(SecretNames.OfColumn(table.Name, column.Name, column.Type)) is { } kind)
            {
                plan.HideSecret(column.Name, $"its name suggests {kind}");
            }
        }

        return plan;
    }

    public bool AllowsSecret(CatalogTable table, CatalogColumn column) => _allowedSecrets.Covers(table, column.Name);

    private static string? InWords(SecretKind kind) => kind switch
    {
        SecretKind.Password => "a password",
        SecretKind.Hash => "a hash",
        SecretKind.Token => "a token or key",
        SecretKind.Card => "a card or account number",
        SecretKind.Identity => "an identity number",
        _ => null,
    };

    private string? WhySkipped(CatalogTable table) => table switch
    {
        _ when _exclude.Covers(table) => "the exclude setting names it",
        _ when !_include.IsEmpty && !table.Columns.Any(column => _include.Covers(table, column.Name)) =>
            "the include setting does not name it",
        { Unreadable: { } reason } => reason,
        { Kind: TableKind.View } when !_viewKeys.ContainsKey(table) => "a view, and the views setting does not give its key",
        { HasRowSecurity: true, IsRowSecurityActive: false } when _hasRowPolicy => null,
        { HasRowSecurity: true } when !_allowedRowSecurity.Covers(table) => "it is under row-level security",
        _ => null,
    };

    private string? WhyHidden(CatalogTable table, CatalogColumn column) => column switch
    {
        _ when _exclude.Covers(table, column.Name) => "the exclude setting names it",
        _ when !_include.IsEmpty && !_include.Covers(table, column.Name) => "the include setting does not name it",
        _ => column.Unreadable,
    };
}
