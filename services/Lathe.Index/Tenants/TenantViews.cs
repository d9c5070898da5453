using System.Collections.Concurrent;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Tenants;

/// <summary>
/// Makes and caches the views of one version. A view is an index like any other, of a database that has only one tenant's
/// rows and the shared ones. So whatever searches it, or is derived from it, has no way to reach another tenant.
/// </summary>
public sealed class TenantViews
{
    // For what searches derive from a view's schema, and keep as long as the view.
    private const int DerivedBytesPerColumn = 1024;

    private readonly IndexVersion _whole;
    private readonly ConcurrentDictionary<int, Lazy<IndexVersion>> _beingMade = new();
    private Ownership? _ownership;
    private object? _reading;

    // The cache turns away what is too large for it.
    private Tuple<int, IndexVersion>? _latest;

    private TenantViews(IndexVersion whole) => _whole = whole;

    private Ownership Ownership => LazyInitializer.EnsureInitialized(ref _ownership, ref _reading, () => new Ownership(_whole));

    public static IndexVersion Of(IndexVersion whole, string claim) =>
        whole.Derived(static whole => new TenantViews(whole)).Find(claim);

    private IndexVersion Find(string claim)
    {
        var tenant = Ownership.NumberOf(claim);
        if (_whole.Blocks.Cache.Find<IndexVersion>(new ViewKey(_whole.Id, tenant)) is { } cached)
        {
            return cached;
        }

        try
        {
            return _latest is { } latest && latest.Item1 == tenant
                ? latest.Item2
                : _beingMade.GetOrAdd(tenant, new Lazy<IndexVersion>(() => Make(tenant))).Value;
        }
        finally
        {
            _beingMade.TryRemove(tenant, out _);
        }
    }

    private IndexVersion Make(int tenant)
    {
        var own = new Dictionary<BlockId, byte[]>();
        BlockId Keep(byte[] content)
        {
            var id = BlockId.Of(content);
            own[id] = content;
            return id;
        }

        var manifest = ViewManifest.Write(_whole, Ownership, tenant, Keep);
        var bytes = own.Values.Sum(block => (long)block.Length);
        var shared = _whole.Blocks;
        var blocks = new BlockReader(id => own.GetValueOrDefault(id) ?? shared.Read(id), shared.Cache);
        var view = new IndexVersion(_whole.Id, manifest with { Bytes = bytes }, blocks)
        {
            Tenant = new Tenant(Ownership.ValueOf(tenant), _whole.Manifest.Tenants!.Secret),
        };
        _latest = Tuple.Create(tenant, view);
        var derived = DerivedBytesPerColumn * manifest.Tables.Sum(table => (long)table.Columns.Count);
        return shared.Cache.Keep(new ViewKey(_whole.Id, tenant), view, bytes + derived);
    }

    private sealed record ViewKey(BlockId Version, int Tenant);
}
