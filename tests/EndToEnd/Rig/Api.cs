using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.V1;

namespace Timetabling.Tests.EndToEnd.Rig;

/// <summary>The generated clients, as one caller, and the steps that many tests take with them.</summary>
/// <param name="invoker">For a service, by its name.</param>
internal sealed class Api(Func<string, CallInvoker> invoker)
{
    public const string Science = "faculties/science";
    public const string Arts = "faculties/arts";

    public InstancesService.InstancesServiceClient Instances => new(invoker(nameof(Instances)));

    public OrderingService.OrderingServiceClient Ordering => new(invoker(nameof(Ordering)));

    public ConstructionService.ConstructionServiceClient Construction => new(invoker(nameof(Construction)));

    public ImprovementService.ImprovementServiceClient Improvement => new(invoker(nameof(Improvement)));

    public EvolutionService.EvolutionServiceClient Evolution => new(invoker(nameof(Evolution)));

    public RetrievalService.RetrievalServiceClient Retrieval => new(invoker(nameof(Retrieval)));

    public PipelineService.PipelineServiceClient Pipeline => new(invoker(nameof(Pipeline)));

    public async Task<Instance> Import(Timetabling.Model.Problem problem, string id = "summer", string parent = Science) =>
        await Instances.ImportInstanceAsync(
            new()
            {
                Parent = parent,
                InstanceId = id,
                Problem = problem.ToMessage(),
            }
        );

    public async Task<Run> Start(Instance instance, SearchSettings settings, Action<Run>? change = null)
    {
        var run = new Run
        {
            Source = new() { Instance = instance.Name },
            Settings = settings,
        };
        change?.Invoke(run);
        var parent = $"{ResourceName.Parse(instance.Name, ResourceName.Instances).Faculty}";
        return await Pipeline.CreateRunAsync(
            new()
            {
                Parent = parent,
                Run = run,
                RequestId = $"{Guid.NewGuid()}",
            }
        );
    }

    /// <summary>Watches a run, through any outage, until it has ended or is as wanted.</summary>
    public async Task<Run> Await(Run run, Func<Run, bool>? isWanted = null)
    {
        await Eventually.True(async () =>
        {
            try
            {
                using var watch = Pipeline.WatchRun(new() { Name = run.Name }, deadline: DateTime.UtcNow + Eventually.Patience);
                run = await watch
                    .ResponseStream.ReadAllAsync()
                    .FirstAsync(own => own.EndTime is not null || isWanted?.Invoke(own) == true);
                return true;
            }
            catch (RpcException e) when (Connection.IsTransient(e))
            {
                return false;
            }
        });
        return run;
    }

    public async Task<Solution> Best(Run run) => await Pipeline.GetBestTimetableAsync(new() { Name = run.Name });
}
