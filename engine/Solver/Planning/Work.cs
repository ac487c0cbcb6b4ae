using Timetabling.Solver.Ordering;

namespace Timetabling.Solver.Planning;

/// <summary>A piece of work that the plan asks for. With the problem, it holds all that is needed to do it.</summary>
public abstract record Work(ulong Seed, TimeSpan? Time);

/// <summary>Order the events and build the first timetable.</summary>
public sealed record FirstTimetable(OrderingRecipe? Ordering, ulong Seed, TimeSpan? Time) : Work(Seed, Time);

/// <summary>Take an island from one point of the run to another, the run going from 0 to 1.</summary>
public sealed record Slice(Island Island, Method Method, double From, double To, long Moves, ulong Seed, TimeSpan? Time)
    : Work(Seed, Time);

public sealed record WorkResult(Island Island, long Moves);
