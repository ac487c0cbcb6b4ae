using Grpc.Core;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.V1;
using Timetabler = Timetabling.Solver.Timetabler;

namespace Timetabling.Ordering;

/// <summary>The Ordering service, which ranks events by how hard they are to place, and tunes the fuzzy orderings.</summary>
internal sealed class OrderingEndpoint(ProblemResolver problems, ComputeLimiter<OrderingEndpoint> limiter)
    : OrderingService.OrderingServiceBase
{
    public static void AddTo(ServiceSetup setup) => setup.Serve<OrderingEndpoint>();

    public override async Task<RankEventsResponse> RankEvents(RankEventsRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var recipe = request.Ordering.ToModel(problem);
        var partial = request.Placements.ToModel(problem).With(request.Sectioning, problem);
        var ranked = await limiter.Run(faculty, _ => new Timetabler(problem).Rank(recipe, partial), context.CancellationToken);
        return new RankEventsResponse
        {
            Events = { ranked.Select(rank => new RankedEvent { Event = problem.Events[rank.Event].Id, Weight = rank.Weight }) },
            Ordering = recipe.ToMessage(),
        };
    }

    public override async Task<TuneOrderingResponse> TuneOrdering(TuneOrderingRequest request, ServerCallContext context)
    {
        var faculty = Faculty.Parse(request.Parent);
        var problem = await problems.Of(faculty, request.Source, context.CancellationToken);
        var recipe = request.Ordering.ToModel(problem);
        var seed = request.HasSeed ? request.Seed : SettingsMessages.UsualSeed;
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
