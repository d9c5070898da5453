using Lathe.Hosting;
using Lathe.Hosting.Health;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Rpc;

return await ServiceProgram.RunAsync(args, options =>
{
    var builder = LatheHost.CreateBuilder(options, ServiceRole.Matcher);
    builder.Services.AddRedisStore(options).AddRemoteNetworker(options).AddMatcher().AddHostedService<DefinitionWatch>();
    builder.Services.AddHostedService(provider => provider.GetRequiredService<WarmUp>());

    var app = builder.BuildLathe();
    app.MapMatcher();
    return app;
});
