using Grpc.Core;
using Timetabling.Hosting;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Evolution;

/// <summary>
/// The Evolution service, which searches by the genetic and memetic methods, within one call or as a worker of runs' slices.
/// </summary>
internal sealed class EvolutionEndpoint(StreamedSearch search) : EvolutionService.EvolutionServiceBase
{
    public static void AddTo(ServiceSetup setup)
    {
        setup.Services.AddSingleton<StreamedSearch>();
        setup.Serve<EvolutionEndpoint>();
        SliceWorker.AddTo(setup, Stage.Evolve);
    }

    public override Task EvolveTimetable(
        EvolveTimetableRequest request,
        IServerStreamWriter<SearchUpdate> responseStream,
        ServerCallContext context
    ) =>
        search.Run(
            Stage.Evolve,
            (request.Parent, request.Source, request.Settings),
            (request.Placements, request.Sectioning),
            responseStream,
            context.CancellationToken
        );
}
