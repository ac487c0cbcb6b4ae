using Timetabling.Model;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Planning;

namespace Timetabling.Hosting.Messages;

/// <summary>
/// Slices and their results as they pass between Pipeline and the workers. Nothing may be lost or rounded on the way, or a
/// run on workers would differ from the same run on threads.
/// </summary>
internal static class WorkMessages
{
    public static V1.Slice ToMessage(this Slice slice) =>
        new()
        {
            Island = slice.Island.ToMessage(),
            Search = slice.Search.ToMessage(),
            From = slice.From,
            To = slice.To,
            Moves = slice.Moves,
            Seed = slice.Seed,
            Time = SettingsMessages.ToMessage(slice.Time),
            Mate = slice.Mate?.Packed(),
        };

    public static Slice ToModel(this V1.Slice message) =>
        new(
            message.Island.ToModel(),
            message.Search.ToModel(),
            message.From,
            message.To,
            message.Moves,
            message.Seed,
            message.Time?.ToTimeSpan()
        )
        {
            Mate = message.Mate?.Unpacked(),
        };

    public static V1.SliceResult ToMessage(this Searched result, TimeSpan spent) =>
        new()
        {
            Island = result.Island.ToMessage(),
            Moves = result.Moves,
            Tally = { result.Tally },
            TimeSpent = SettingsMessages.ToMessage(spent),
        };

    public static Searched ToModel(this V1.SliceResult message) =>
        new(message.Island.ToModel(), message.Moves) { Tally = [.. message.Tally] };

    public static V1.Island ToMessage(this Island island) =>
        new()
        {
            Current = island.Current.ToMessage(),
            Best = island.Best.ToMessage(),
            Improving = island.IsImproving,
            Cooling = island.Schedule?.ToMessage(),
            Weights = { island.Weights },
            BreachWeights = { island.BreachWeights },
            Population =
            {
                island.Population.Select(genome => new V1.Genome
                {
                    Genes = { genome.Genes },
                    Standing = genome.Standing.ToMessage(),
                }),
            },
        };

    public static Island ToModel(this V1.Island message) =>
        new(message.Current.ToModel(), message.Best.ToModel())
        {
            IsImproving = message.Improving,
            Schedule = message.Cooling is { } schedule
                ? new Schedule(schedule.Began, schedule.Ends, schedule.First, schedule.Last)
                {
                    Reached = schedule.Reached,
                    Mobility = schedule.HasMobility ? schedule.Mobility : null,
                }
                : null,
            Weights = [.. message.Weights],
            BreachWeights = [.. message.BreachWeights],
            Population = [.. message.Population.Select(genome => new Genome([.. genome.Genes], genome.Standing.ToModel()))],
        };

    private static V1.Cooling ToMessage(this Schedule schedule)
    {
        var cooling = new V1.Cooling
        {
            Began = schedule.Began,
            Ends = schedule.Ends,
            First = schedule.First,
            Last = schedule.Last,
            Reached = schedule.Reached,
        };
        if (schedule.Mobility is { } mobility)
        {
            cooling.Mobility = mobility;
        }

        return cooling;
    }

    public static V1.Candidate ToMessage(this Candidate candidate) =>
        new() { Timetable = candidate.Timetable.Packed(), Standing = candidate.Standing.ToMessage() };

    public static Candidate ToModel(this V1.Candidate message) => new(message.Timetable.Unpacked(), message.Standing.ToModel());

    /// <summary>
    /// A timetable as flat lists, in which each run of numbers follows its count. protos/timetabling/v1/work.proto has the
    /// layout.
    /// </summary>
    public static V1.PackedTimetable Packed(this Timetable timetable)
    {
        var packed = new V1.PackedTimetable { Periods = { timetable.Placements.Select(at => at?.Period ?? -1) } };
        foreach (var at in timetable.Placements.OfType<Placement>())
        {
            packed.Rooms.Add(at.Rooms.Length);
            foreach (var (room, students) in at.Rooms)
            {
                packed.Rooms.Add(room);
                packed.Rooms.Add(students);
            }

            packed.Teachers.Add(at.Teachers.Length);
            packed.Teachers.Add(at.Teachers);
        }

        var parties = timetable.Placed.SelectMany(placed => placed.At.Rooms, (_, seating) => seating.Party);
        packed.Parties.Add(parties.Any(party => party != Party.Main) ? parties : []);
        foreach (var (student, people, sections) in timetable.Sectioning)
        {
            packed.Sectioning.Add([student, people, sections.Length, .. sections]);
        }

        return packed;
    }

    public static Timetable Unpacked(this V1.PackedTimetable packed)
    {
        var rooms = new Queue<int>(packed.Rooms);
        var teachers = new Queue<int>(packed.Teachers);
        var parties = new Queue<int>(packed.Parties);
        Seating NextRoom() =>
            new(rooms.Dequeue(), rooms.Dequeue()) { Party = parties.Count > 0 ? parties.Dequeue() : Party.Main };

        Placement In(int period) =>
            new(period, [.. Enumerable.Range(0, rooms.Dequeue()).Select(_ => NextRoom())]) { Teachers = NextList(teachers) };

        var numbers = new Queue<int>(packed.Sectioning);
        var sectioning = ImmutableArray.CreateBuilder<Sectioning>();
        while (numbers.Count > 0)
        {
            sectioning.Add(new Sectioning(Student: numbers.Dequeue(), People: numbers.Dequeue(), NextList(numbers)));
        }

        return new Timetable([.. packed.Periods.Select(period => period < 0 ? null : In(period))])
        {
            Sectioning = sectioning.ToImmutable(),
        };
    }

    /// <summary>Takes a count, and then that many numbers.</summary>
    private static ImmutableArray<int> NextList(Queue<int> numbers) =>
        [.. Enumerable.Range(0, numbers.Dequeue()).Select(_ => numbers.Dequeue())];
}
