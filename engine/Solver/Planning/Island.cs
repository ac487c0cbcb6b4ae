using Timetabling.Model;
using Timetabling.Solver.Improvement;

namespace Timetabling.Solver.Planning;

/// <summary>A timetable with the standing that its board gave it.</summary>
public sealed record Candidate(Timetable Timetable, Standing Standing);

/// <summary>All that one of the parallel searches carries from a slice to the next.</summary>
/// <param name="Cooling">Null until repair is over and annealing has begun.</param>
/// <param name="Weights">What repair, or later annealing, has learned of how hard each event is to place; at first empty.</param>
public sealed record Island(Candidate Current, Candidate Best, Cooling? Cooling, ImmutableArray<int> Weights);
