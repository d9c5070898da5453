using Lathe.Hosting;
using Lathe.Indexer.Refreshing;
using Lathe.Indexer.Rpc;

return await ServiceProgram.RunAsync(args, options =>
{
    var builder = LatheHost.CreateBuilder(options, ServiceRole.Indexer);
    builder.Services.AddRedisStore(options).AddIndexer().AddHostedService<RefreshSchedule>();

    var app = builder.BuildLathe();
    app.MapIndexer();
    return app;
});
