using Grpc.Core;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.V1;
using Timetabler = Timetabling.Solver.Timetabler;

namespace Timetabling.Ordering;

internal sealed class OrderingEndpoint(ProblemResolver problems, ComputeLimiter<OrderingEndpoint> limiter)
    : OrderingService.OrderingServiceBase
{
    public static void AddTo(ServiceSetup setup) => setup.Serve<OrderingEndpoint>();

    public override async Task<RankEventsResponse> RankEvents(RankEventsRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var (recipe, partial) = (request.Ordering.ToModel(problem), request.Placements.ToModel(problem));
        var ranked = await limiter.Run(faculty, _ => new Timetabler(problem).Rank(recipe, partial), context.CancellationToken);
        return new RankEventsResponse
        {
            Events = { ranked.Select(own => new RankedEvent { Event = problem.Events[own.Event].Id, Weight = own.Weight }) },
            Ordering = recipe.ToMessage(),
        };
    }

    public override async Task<TuneOrderingResponse> TuneOrdering(TuneOrderingRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var (recipe, seed) = (request.Ordering.ToModel(problem), request.HasSeed ? request.Seed : SettingsMessages.UsualSeed);
        if (!recipe.IsFuzzy)
        {
            throw new FieldException("ordering.heuristic", "it has nothing to tune. Choose a fuzzy one.");
        }

        var tuned = await limiter.Run(
            faculty,
            stop => new Timetabler(problem).Tune(recipe, seed, limiter.Cores, null, stop),
            context.CancellationToken
        );
        return new TuneOrderingResponse { Ordering = tuned.ToMessage() };
    }
}
