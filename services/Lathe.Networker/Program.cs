using Lathe.Hosting;
using Lathe.Hosting.Health;
using Lathe.Networker.Rpc;

return await ServiceProgram.RunAsync(args, options =>
{
    var builder = LatheHost.CreateBuilder(options, ServiceRole.Networker);
    builder.Services.AddRedisStore(options).AddNetworker(options)
        .AddWarmUp(provider => ActivatorUtilities.CreateInstance<NetworkerRehearsal>(provider).RunAsync)
        .AddHostedService(provider => provider.GetRequiredService<WarmUp>());

    var app = builder.BuildLathe();
    app.MapNetworker();
    return app;
});
