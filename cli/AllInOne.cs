using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Configuration.Memory;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Console;
using Timetabling.Construction;
using Timetabling.Evolution;
using Timetabling.Hosting;
using Timetabling.Improvement;
using Timetabling.Instances;
using Timetabling.Ordering;
using Timetabling.Pipeline;
using Timetabling.Portal;
using Timetabling.Retrieval;

namespace Timetabling.Cli;

/// <summary>Every service in one process. They call each other through its own gRPC port, as they would in a cluster.</summary>
internal static class AllInOne
{
    private static readonly Action<ServiceSetup>[] Services =
    [
        InstancesEndpoint.AddTo,
        OrderingEndpoint.AddTo,
        ConstructionEndpoint.AddTo,
        ImprovementEndpoint.AddTo,
        EvolutionEndpoint.AddTo,
        RetrievalEndpoint.AddTo,
        PipelineEndpoint.AddTo,
        PortalSite.AddTo,
    ];

    private static readonly Dictionary<string, string?> Defaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",

        // After a crash, this is how long the slices that were in hand wait to be worked again.
        ["Pipeline:LeaseSeconds"] = "4",
    };

    /// <param name="settings">They override the environment's, except where they are null.</param>
    public static WebApplication Build(IEnumerable<KeyValuePair<string, string?>> settings, Action<ServiceSetup>? more = null)
    {
        var builder = ServiceHost.NewBuilder([]);
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = Defaults });
        builder.Configuration.AddInMemoryCollection(settings.Where(setting => setting.Value is not null));
        builder.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = default);
        return ServiceHost.Build("serve", new ServiceSetup(builder) { IsAllInOne = true }, setup =>
        {
            Array.ForEach(Services, service => service(setup));
            more?.Invoke(setup);
        });
    }
}
