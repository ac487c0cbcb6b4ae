using Timetabling.Model.Scoring.Exams;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Office;

/// <summary>One figure about a timetable, in an officer's words.</summary>
/// <param name="Name">Its key in JSON and in the contract, which never changes.</param>
internal sealed record Measure(string Name, string Label, long Value);

/// <summary>A period in which there are too few invigilators.</summary>
/// <param name="Rooms">Those that are short of them.</param>
internal sealed record Shortage(int Period, int Needed, int Missing, ImmutableArray<int> Rooms)
{
    public const string Remedy = "Add invigilators, raise max_duties or students_per_invigilator, or move an exam.";

    public string Describe(ExamProblem problem) =>
        $"{problem.PeriodName(Period)} lacks {Missing:N0} of the {Count(Needed, "invigilator")} that it needs"
        + (Rooms.IsEmpty ? "." : $", in {List(Rooms.Select(room => problem.Rooms[room].Id), most: 6)}.");
}

/// <summary>How an exam timetable bears on students, rooms and invigilators, whatever its weights.</summary>
internal sealed class OfficeMeasures
{
    private OfficeMeasures(ExamProblem problem, Timetable timetable)
    {
        Problem = problem;
        Plan = new SeatingPlan(problem, timetable);
        var staff = timetable.Duties.CountBy(duty => (duty.Period, duty.Room)).ToDictionary();
        int StaffOf(RoomSitting sitting) =>
            problem.Invigilators.IsEmpty ? sitting.Needed : staff.GetValueOrDefault((sitting.Period, sitting.Room));

        Shortages =
        [
            .. from period in Plan.Sittings.GroupBy(sitting => sitting.Period)
               let lacking = period.Where(sitting => StaffOf(sitting) < sitting.Needed).ToList()
               where lacking.Count > 0
               select new Shortage(
                   period.Key,
                   period.Sum(sitting => sitting.Needed),
                   lacking.Sum(sitting => sitting.Needed - StaffOf(sitting)),
                   [.. lacking.Select(sitting => sitting.Room).OfType<int>()]
               ),
        ];

        var session = new Session(problem, timetable);
        var inOneDay = session.Pairs(interval => interval.IsOneDay).ToList();
        long StudentsWith(Func<Interval, bool> condition) =>
            inOneDay.Where(pair => condition(pair.Interval)).DistinctBy(pair => pair.Student).Count();

        bool HasThreeInTwoDays(int student)
        {
            var sat = session.Sittings.OneOfEach(session.EntriesOf(student).Select(entry => entry.Event));
            int[] days = [.. sat.Select(e => problem.Periods[timetable[e]!.Period].Day).Order()];
            return days.Zip(days.Skip(2)).Any(run => run.Second - run.First <= 1);
        }

        var minutes = Plan.Sittings.Sum(sitting => StaffOf(sitting) * (sitting.Time.To - sitting.Time.From));
        var needed = problem.Invigilators.IsEmpty ? " needed" : "";
        All =
        [
            new("two_in_a_row", "Students with two in a row", StudentsWith(interval => interval.FeelsBackToBack)),
            new("two_in_a_day", "Students with two in a day", StudentsWith(_ => true)),
            new(
                "three_in_two_days",
                "Students with three in two days",
                inOneDay.Select(pair => pair.Student).Distinct().Count(HasThreeInTwoDays)
            ),
            new("clash_candidates", "Students with papers in turn", Plan.Turns.DistinctBy(turn => turn.Student).Count()),
            new("rooms_opened", "Rooms opened", Plan.Sittings.Count(sitting => sitting.Room is not null)),
            new("invigilator_duties", $"Invigilator duties{needed}", Plan.Sittings.Sum(sitting => (long)StaffOf(sitting))),
            new("invigilator_hours", $"Invigilator hours{needed}", (long)Math.Ceiling(TimeSpan.FromMinutes(minutes).TotalHours)),
        ];
    }

    public ExamProblem Problem { get; }

    public SeatingPlan Plan { get; }

    /// <summary>Where there is no list of invigilators, their duties and hours are those that would be needed.</summary>
    public ImmutableArray<Measure> All { get; }

    /// <summary>None where there is no list of invigilators.</summary>
    public ImmutableArray<Shortage> Shortages { get; }

    /// <summary>Of a timetable as it would be written; null unless its problem <see cref="ExamProblem.HasAnOffice"/>.</summary>
    public static OfficeMeasures? Of(Problem problem, Timetable timetable) =>
        problem is ExamProblem { HasAnOffice: true } session
            ? new OfficeMeasures(session, ExamOffice.Completed(session, timetable))
            : null;
}
