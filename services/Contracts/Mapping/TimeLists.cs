using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>
/// Events' own times as lists that they share. Thousands of events may choose among the same thousand times, so a message
/// gives each different list once.
/// </summary>
internal sealed class TimeLists
{
    private readonly List<string> idsByEvent = [];

    public TimeLists(CourseProblem problem)
    {
        var sameTimes = EqualityComparer<ImmutableArray<Allowed>>.Create(
            (one, other) => one == other || one.SequenceEqual(other),
            times => times.Aggregate(0, HashCode.Combine)
        );
        var ids = new Dictionary<ImmutableArray<Allowed>, string>(sameTimes) { [[]] = "" };
        foreach (var times in problem.CourseEvents.Select(meeting => meeting.Times))
        {
            if (!ids.TryGetValue(times, out var id))
            {
                id = $"{Messages.Count + 1}";
                ids[times] = id;
                Messages.Add(MessageOf(id, times));
            }

            idsByEvent.Add(id);
        }
    }

    public List<V1.TimeList> Messages { get; } = [];

    /// <summary>In ascending order of period.</summary>
    /// <param name="periods">How many the problem has.</param>
    public static ImmutableArray<Allowed> Read(V1.TimeList message, int periods, Field at)
    {
        var positions = at["periods"].AllWithin(message.Periods, 0, periods - 1);
        var penalties = at["penalties"].AllWithin(message.Penalties, 0, Limits.Weight);
        if (positions.Count == 0 || positions.Distinct().Count() < positions.Count)
        {
            throw at["periods"].Fault("give at least one period, and each only once.");
        }

        if (penalties.Count > 0 && penalties.Count != positions.Count)
        {
            throw at["penalties"].Fault($"there are {penalties.Count:N0}. Give one for each period, or none.");
        }

        var times = positions.Select((period, i) => new Allowed(period, penalties.ElementAtOrDefault(i)));
        return [.. times.OrderBy(time => time.Position)];
    }

    /// <summary>Empty for an event that has no times of its own.</summary>
    public string IdOfEvent(int e) => idsByEvent[e];

    private static V1.TimeList MessageOf(string id, ImmutableArray<Allowed> times) =>
        new()
        {
            Id = id,
            Periods = { times.Select(time => time.Position) },
            Penalties = { times.Any(time => time.Penalty != 0) ? times.Select(time => time.Penalty) : [] },
        };
}
