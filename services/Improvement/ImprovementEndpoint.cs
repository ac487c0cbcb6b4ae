using Grpc.Core;
using Timetabling.Hosting;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Improvement;

/// <summary>
/// The Improvement service, which improves a timetable by local search, within one call or as a worker of runs' slices.
/// </summary>
internal sealed class ImprovementEndpoint(StreamedSearch search) : ImprovementService.ImprovementServiceBase
{
    public static void AddTo(ServiceSetup setup)
    {
        setup.Services.AddSingleton<StreamedSearch>();
        setup.Serve<ImprovementEndpoint>();
        SliceWorker.AddTo(setup, Stage.Improve);
    }

    public override Task ImproveTimetable(
        ImproveTimetableRequest request,
        IServerStreamWriter<SearchUpdate> responseStream,
        ServerCallContext context
    ) =>
        search.Run(
            Stage.Improve,
            (request.Parent, request.Source, request.Settings),
            (request.Placements, request.Sectioning),
            responseStream,
            context.CancellationToken
        );
}
