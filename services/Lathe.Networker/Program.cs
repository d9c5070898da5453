using Lathe.Hosting;
using Lathe.Networker.Rpc;

return await ServiceProgram.RunAsync(args, options =>
{
    var builder = LatheHost.CreateBuilder(options, ServiceRole.Networker);
    builder.Services.AddRedisStore(options).AddNetworker(options);

    var app = builder.BuildLathe();
    app.MapNetworker();
    return app;
});
