using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Exams;

/// <summary>What an exam session has where its tables are silent.</summary>
internal static class ExamDefaults
{
    /// <summary>An exam's max_rooms until <see cref="Apply"/> chooses one.</summary>
    public const int RoomsNotGiven = 0;

    private const int UsualMaxRooms = 4;
    private const int SpareRooms = 2;

    public static ExamProblem Apply(ExamProblem problem, IReadOnlyDictionary<string, int> weights)
    {
        int Value(string name, int otherwise) => weights.GetValueOrDefault(name, otherwise);
        int? RoomWeight(string name, int otherwise) => problem.Rooms.IsEmpty ? null : Value(name, otherwise);

        var largestFirst = problem.Rooms.OrderByDescending(room => room.Seats).ToList();
        var pinned = problem.Rules.OfType<PinnedRoom>().ToLookup(pin => pin.Event, pin => pin.Rooms.Length);
        return problem with
        {
            Exams =
            [
                .. problem.Exams.Select(
                    (exam, e) =>
                        exam.MaxRooms != RoomsNotGiven
                            ? exam
                            : exam with
                            {
                                MaxRooms = pinned[e]
                                    .Append(UsualMaxRooms)
                                    .Append(FewestRooms(exam, largestFirst) + SpareRooms)
                                    .Max(),
                            }
                ),
            ],
            Weights = new ExamWeights
            {
                Proximity = Value("proximity", 1),
                TwoInARow = Value("two_in_a_row", 20),
                TwoInADay = Value("two_in_a_day", 10),
                Spread =
                    weights.ContainsKey("period_spread") || weights.ContainsKey("spread_periods")
                        ? Value("period_spread", 1)
                        : null,
                SpreadPeriods = Value("spread_periods", 5),
                FrontLoad = Value("front_load", 20),
                LargeExams = Value("large_exams", problem.Exams.Length / 10),
                LatePeriods = Value("late_periods", problem.Periods.Length / 5),
                MixedLengths = RoomWeight("mixed_durations", 10),
                Split = RoomWeight("split", 50),
            },
        };
    }

    private static int FewestRooms(Exam exam, List<Room> largestFirst)
    {
        long seats = 0;
        return largestFirst
            .Where(room => room.HasFeaturesFor(exam))
            .TakeWhile(room => (seats += room.Seats) - room.Seats < exam.Size)
            .Count();
    }
}
