using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Timetabling.Cli;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

/// <summary>Every service in this process, on real Kestrel, as `timetable serve` has them.</summary>
internal sealed class Served : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly Scratch data;

    private Served(WebApplication app, Scratch data)
    {
        (this.app, this.data, Ports) = (app, data, app.Services.GetRequiredService<Ports>());
        Connection = new Connection(Ports.GrpcUrl(), "The test server");
    }

    public Ports Ports { get; }

    public Connection Connection { get; }

    public Api Api => As("");

    /// <param name="settings">Each as KEY=VALUE.</param>
    public static async Task<Served> Start(IEnumerable<string>? settings = null, Action<ServiceSetup>? more = null)
    {
        var data = new Scratch();
        var all = new Dictionary<string, string?>
        {
            ["Database:Folder"] = data.Folder,
            ["Listen:GrpcPort"] = "0",
            ["Listen:HttpPort"] = "0",
            ["Worker:Cores"] = "2",
            ["Pipeline:LeaseSeconds"] = "30",
            ["Logging:LogLevel:Default"] = "Error",
        };
        foreach (var setting in (settings ?? []).Select(own => own.Split('=', 2)))
        {
            all[setting[0]] = setting[1];
        }

        try
        {
            var app = AllInOne.Build(all, more);
            await ServiceHost.Start(app);
            return new Served(app, data);
        }
        catch
        {
            data.Dispose();
            throw;
        }
    }

    /// <summary>Leaves a loop's work for the test to do.</summary>
    public static void Without<TLoop>(ServiceSetup setup)
        where TLoop : BackgroundLoop =>
        setup.Services.Remove(
            setup.Services.Single(own => !own.IsKeyedService && own.ImplementationFactory is Func<IServiceProvider, TLoop>)
        );

    public static async Task<RpcException> Refused<T>(StatusCode code, AsyncUnaryCall<T> call) =>
        await Refused(code, call.ResponseAsync);

    public static async Task<RpcException> Refused(StatusCode code, Task call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.True(error.StatusCode == code, $"{code} was expected: {error.Status}");
        return error;
    }

    /// <summary>The field that a call is refused for.</summary>
    public static async Task<string> BadField<T>(AsyncUnaryCall<T> call) => await BadField(call.ResponseAsync);

    public static async Task<string> BadField(Task call) =>
        (await Refused(StatusCode.InvalidArgument, call))
            .GetRpcStatus()!
            .GetDetail<Google.Rpc.BadRequest>()
            .FieldViolations[0]
            .Field;

    public Api As(string token) => new(_ => Connection.As(token));

    public async ValueTask DisposeAsync()
    {
        Connection.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        data.Dispose();
    }
}
