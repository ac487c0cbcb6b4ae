using Google.Protobuf.Reflection;
using Google.Rpc;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Timetabling.Hosting.Auth;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.Hosting.Workers;

namespace Timetabling.Hosting;

/// <summary>
/// Builds and runs a process with what every service has: ports, auth, errors, health, reflection, JSON, events and
/// telemetry. A service adds its own part through <see cref="ServiceSetup"/>.
/// </summary>
internal static class ServiceHost
{
    /// <summary>The exit code, which is the one that the command gives for bad usage.</summary>
    private const int BadSetup = 2;

    /// <summary>A service's whole life as a process of its own. Gives the exit code.</summary>
    public static async Task<int> Run(string name, string[] args, Action<ServiceSetup> service)
    {
        try
        {
            await using var app = Build(name, new ServiceSetup(NewBuilder(args)), service);
            await Start(app);
            await app.WaitForShutdownAsync();
            return 0;
        }
        catch (SetupException e)
        {
            await Console.Error.WriteLineAsync(e.Message);
            return BadSetup;
        }
    }

    public static WebApplicationBuilder NewBuilder(string[] args) =>
        WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                // Settings are checked once, at the start, so watching their files would only use up the system's watchers.
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                ContentRootPath = AppContext.BaseDirectory,
            }
        );

    /// <exception cref="SetupException">A setting is missing or wrong.</exception>
    public static WebApplication Build(string name, ServiceSetup setup, Action<ServiceSetup> service)
    {
        var builder = setup.Builder;
        var quotas = Quotas.AddTo(setup);
        setup.Settings<Ports>("Listen").Open(builder.WebHost, quotas.MessageBytes);
        Telemetry.AddTo(builder, name);
        AuthSetup.AddTo(setup);
        Peers.AddTo(setup);

        // This checks and registers them for the services that use them.
        setup.Settings<WorkerSettings>("Worker");
        setup
            .Services.AddSingleton(TimeProvider.System)
            .AddSingleton<Notifier>()
            .AddSingleton<ProblemResolver>()
            .AddSingleton(typeof(ComputeLimiter<>));
        AddGrpc(setup.Services, quotas.MessageBytes);
        service(setup);
        EventBus.AddTo(setup);

        var app = builder.Build();
        app.UseRouting();
        app.UseMiddleware<CallerAuthentication>();
        app.UseMiddleware<StrictJson>();
        setup.Routes.ForEach(routes => routes(app));
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        app.MapHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false });
        app.MapHealthChecks("/readyz");
        return app;
    }

    /// <exception cref="SetupException">A port is taken, or the database cannot be used.</exception>
    public static async Task Start(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            throw new SetupException($"{e.Message.TrimEnd('.')}. Choose other ports, or stop what is using them.");
        }
    }

    private static void AddGrpc(IServiceCollection services, int messageBytes)
    {
        services
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = messageBytes;
                grpc.Interceptors.Add<CallGuard>();
            })
            .AddJsonTranscoding(json => json.TypeRegistry = TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor));
        services.AddSingleton<CallGuard>().AddGrpcReflection();

        // Liveness, under the empty name, must not depend on a database; readiness does.
        services
            .AddGrpcHealthChecks(health =>
            {
                health.Services.Map("", check => check.Name == "process");
                health.Services.Map("ready", _ => true);
            })
            .AddCheck("process", () => HealthCheckResult.Healthy());
    }
}
