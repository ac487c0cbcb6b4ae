using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>More students, or more events that each need a room, than the rooms can hold in the periods open to them.</summary>
internal static class TooFewSeats
{
    // Besides all the rooms together, the lists of rooms that the most events are confined to are examined.
    private const int MostRoomLists = 30;

    public static IEnumerable<Finding> Find(Survey survey, List<Window> windows, CancellationToken stop)
    {
        var problem = survey.Problem;
        if (problem.Rooms.IsEmpty)
        {
            yield break;
        }

        var named = new HashSet<int>();
        var allRooms = new Alike(ImmutableArray.Create(Enumerable.Range(0, problem.Rooms.Length).ToArray()), []);
        foreach (var window in windows)
        {
            var alike = Alike.Among(window.Events.Where(e => problem.Events[e].LeastRooms > 0), survey.Openings.Rooms);
            var commonest = alike.OrderByDescending(group => group.Events.Count).Take(MostRoomLists);
            foreach (var list in commonest.OrderBy(group => group.Choices.Length).Append(allRooms))
            {
                stop.ThrowIfCancellationRequested();
                var events = Alike.ConfinedTo(list.Choices, alike);
                if (!events.TrueForAll(named.Contains) && new Supply(survey, window, list.Choices).Worst(events) is { } finding)
                {
                    named.UnionWith(events);
                    yield return finding;
                }
            }
        }
    }

    /// <summary>What some rooms can give in a window.</summary>
    private sealed class Supply(Survey survey, Window window, ImmutableArray<int> rooms)
    {
        private readonly Problem problem = survey.Problem;

        // Each is a sum over the rooms, and over the periods in which each could be used.
        private int bookings;
        private long seats;

        /// <summary>The shortage in the week that leaves out the most events, if any has one.</summary>
        public Finding? Worst(List<int> events)
        {
            // What would suffice if the events were all held in one week suffices in every week.
            var needed = NeedsOf(events);
            foreach (var room in rooms)
            {
                Add(room);
                if (Meets(needed))
                {
                    return null;
                }
            }

            return Weeks
                .Representatives(events.Select(survey.Openings.SureWeeksOf))
                .Select(week => events.FindAll(e => survey.Openings.SureWeeksOf(e).Contains(week)))
                .Where(held => !Meets(NeedsOf(held)))
                .Select(held => TooFewRoomsFor(held) ?? TooFewSeatsFor(held))
                .MaxBy(shortage => shortage.LeftOut);
        }

        private void Add(int room)
        {
            bool IsClosed(int period) => survey.Openings.IsClosed(period, room);

            var uses = window.Periods.Any(IsClosed)
                ? problem.InSuccession(window.Periods.Where(period => !IsClosed(period))).Count
                : window.InSuccession;
            bookings += uses;
            seats += (long)uses * problem.Rooms[room].Seats;
        }

        private bool Meets((long Bookings, long Seats) needed) =>
            needed.Bookings <= bookings && (!problem.SharesRooms || needed.Seats <= seats);

        private (long Bookings, long Seats) NeedsOf(List<int> events)
        {
            var bookingsNeeded = 0L;
            var students = 0L;
            foreach (var e in events)
            {
                bookingsNeeded += NeedsARoomToItself(e) ? BookingsOf(e) : 0;
                students += problem.SeatsNeeded(e);
            }

            return (bookingsNeeded, students);
        }

        private bool NeedsARoomToItself(int e) => problem.Events[e].NeedsRoomToItself;

        /// <summary>A narrow window holds an event's start, but perhaps not its later periods.</summary>
        private int BookingsOf(int e) => problem.Events[e].LeastRooms * (window.IsWhole(problem) ? problem.LengthOf(e) : 1);

        private Finding? TooFewRoomsFor(List<int> events)
        {
            ImmutableArray<int> alone = [.. events.Where(NeedsARoomToItself)];
            var needed = alone.Sum(BookingsOf);
            return needed <= bookings
                ? null
                : new Finding(
                    "too_few_rooms",
                    $"The {problem.NameEvents(alone)} need rooms to themselves for {Count(needed, "period")}, "
                        + $"but {Where(events)} can give only {bookings:N0}.",
                    "Add rooms or periods.",
                    alone,
                    Shortfall.FewestCovering(alone.Select(BookingsOf), needed - bookings)
                );
        }

        private Finding TooFewSeatsFor(List<int> events)
        {
            var students = events.Sum(e => (long)problem.SeatsNeeded(e));
            var who = events.Count == problem.Events.Length ? $"{problem.EventNoun}s" : problem.NameEvents([.. events]);
            return new Finding(
                "too_few_seats",
                $"The {who} need {Count(students, "seat")}, but there are only {seats:N0} in {Where(events)}.",
                $"Add rooms or periods for at least {Count(students - seats, "more seat")}.",
                [.. events],
                Shortfall.FewestCovering(events.Select(problem.SeatsNeeded), students - seats)
            );
        }

        /// <summary>The rooms and the periods in words, with the rules that keep some events there.</summary>
        private string Where(List<int> events)
        {
            var place =
                rooms.Length == problem.Rooms.Length
                    ? "the rooms"
                    : List(rooms.Order().Select(room => problem.Rooms[room].Id), most: 6);
            var time = window.IsWhole(problem) ? "over all periods" : $"in {window.Name(problem)}";
            var rules = events.Count == problem.Events.Length ? "" : Cite(events.SelectMany(survey.Openings.RulesOn));
            return $"{place} {time}{rules}";
        }
    }
}
