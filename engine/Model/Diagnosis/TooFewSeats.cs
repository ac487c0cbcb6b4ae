using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>More students, or more events that each need a room, than the rooms can hold in the periods open to them.</summary>
internal static class TooFewSeats
{
    // Besides all the rooms together, the lists of rooms that the most events are confined to are examined.
    private const int MostRoomLists = 30;

    public static IEnumerable<Finding> Find(Survey survey)
    {
        var problem = survey.Problem;
        var named = new HashSet<int>();
        foreach (var window in problem.Rooms.IsEmpty ? [] : Window.Of(survey))
        {
            var alike = window.Events.GroupBy(e => survey.Openings.Rooms[e]).ToList();
            var lists = alike
                .OrderByDescending(group => group.Count())
                .Take(MostRoomLists)
                .Select(group => group.Key.ToHashSet());
            foreach (var rooms in lists.OrderBy(list => list.Count).Append([.. Enumerable.Range(0, problem.Rooms.Length)]))
            {
                ImmutableArray<int> events =
                [
                    .. alike.Where(group => group.Key.All(rooms.Contains)).SelectMany(group => group).Order(),
                ];
                var shortages = Weeks
                    .Telling(events.All(named.Contains) ? [] : events.Select(problem.WeeksOf))
                    .Select(week => Shortage(survey, window, rooms, [.. events.Where(e => problem.WeeksOf(e).Contains(week))]));
                if (shortages.MaxBy(shortage => shortage?.LeftOut) is { } finding)
                {
                    named.UnionWith(events);
                    yield return finding;
                }
            }
        }
    }

    private static Finding? Shortage(Survey survey, Window window, HashSet<int> rooms, ImmutableArray<int> events)
    {
        var problem = survey.Problem;
        var always = problem.InSuccession(window.Periods).Count;
        var uses = rooms.ToDictionary(
            room => room,
            room =>
                window.Periods.Any(p => survey.Openings.IsClosed(p, room))
                    ? problem.InSuccession(window.Periods.Where(p => !survey.Openings.IsClosed(p, room))).Count
                    : always
        );
        var (students, seats) = (
            events.Sum(e => (long)problem.Events[e].Size),
            uses.Sum(use => (long)use.Value * problem.Rooms[use.Key].Seats)
        );
        ImmutableArray<int> alone = [.. events.Where(e => problem.Events[e] is not Exam { OwnRoom: false })];

        var where =
            (
                rooms.Count == problem.Rooms.Length
                    ? "the rooms"
                    : List(rooms.Order().Select(room => problem.Rooms[room].Id), most: 6)
            )
            + (window.IsWhole(problem) ? " over all periods" : $" in {window.Name(problem)}")
            + (events.Length == problem.Events.Length ? "" : Sources.Of(events.SelectMany(survey.Openings.RulesOn)));

        // A narrow window holds the events' starts, but perhaps not their later periods.
        int Demand(int e) => window.IsWhole(problem) ? problem.LengthOf(e) : 1;
        if (Shortfall.FewestCovering(alone.Select(Demand), alone.Sum(Demand) - uses.Values.Sum()) is > 0 and var homeless)
        {
            return new Finding(
                "too_few_rooms",
                $"The {problem.NameEvents(alone)} need rooms to themselves for {Count(alone.Sum(Demand), "period")}, but {where} can give only {uses.Values.Sum():N0}.",
                "Add rooms or periods.",
                alone,
                homeless
            );
        }

        var leftOut =
            problem is ExamProblem ? Shortfall.FewestCovering(events.Select(e => problem.Events[e].Size), students - seats) : 0;
        var who = events.Length == problem.Events.Length ? $"{problem.EventNoun}s" : problem.NameEvents(events);
        return leftOut == 0
            ? null
            : new Finding(
                "too_few_seats",
                $"The {who} need {Count(students, "seat")}, but there are only {seats:N0} in {where}.",
                $"Add rooms or periods for at least {Count(students - seats, "more seat")}.",
                events,
                leftOut
            );
    }
}
