using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Formats.Exams;

/// <summary>An exam session as the tables that an officer would bring.</summary>
internal sealed class ExamProblemSheets(ExamProblem problem)
{
    // Periods that have only numbers are given a day each from this Monday.
    private static readonly DateOnly FirstDate = new(2001, 1, 1);

    public IEnumerable<OutputTable> Tables() =>
        [
            Exams(),
            Enrolments(),
            OutputTable.Of(
                "periods",
                problem.Periods,
                [
                    ("date", period => problem.HasRealTimes ? DateOnly.FromDayNumber(period.Day) : FirstDate.AddDays(period.Day)),
                    ("start", period => $"{period.Start:HH:mm}"),
                    ("minutes", period => period.Minutes),
                    ("penalty", period => period.Penalty),
                ]
            ),
            .. new[]
            {
                RoomTable.Written(problem.Rooms),
                StudentDetails.Written(problem),
                ArrangementRows.Written(problem),
                InvigilatorTable.Written(problem),
                RuleRows.Of(problem, problem.Rules, InvigilatorTable.Absences(problem)),
                WeightRows.Of(
                    problem,
                    CostKinds.OfExams,
                    problem.Weights,
                    ExamWeights.UsualFor(problem),
                    [(ExamTables.AsListed, problem.Timing == Timing.Real ? null : 1), .. Settings()]
                ),
            }.Where(table => table.Rows.Any()),
        ];

    private IEnumerable<(string Name, object? Value)> Settings()
    {
        var usual = ExamWeights.UsualFor(problem);
        return from setting in ExamWeights.Settings
               where setting.Get(problem.Weights) != setting.Get(usual)
               select (setting.Name, (object?)setting.Get(problem.Weights));
    }

    /// <summary>Another code of an exam has a row only if it has a title of its own.</summary>
    private OutputTable Exams()
    {
        var notGiven = problem.Exams.Select(exam => exam with { MaxRooms = RoomAllowance.NotGiven });
        var usual = RoomAllowance.FillIn(problem with { Exams = [.. notGiven] }).Exams;
        Exam AsGiven(Exam exam, Exam asUsual) =>
            problem.Rooms.IsEmpty || exam.MaxRooms == asUsual.MaxRooms ? exam with { MaxRooms = RoomAllowance.NotGiven } : exam;

        var titled =
            from exam in problem.Exams
            from listing in exam.Listings
            where listing.Title != ""
            select new Exam { Id = listing.Code, Title = listing.Title, Students = [], MaxRooms = RoomAllowance.NotGiven };
        return OutputTable.Of(
            "exams",
            [.. problem.Exams.Zip(usual, AsGiven), .. titled],
            [
                ("exam", exam => exam.Id),
                ("title", exam => exam.Title),
                ("minutes", exam => exam.Minutes == 0 ? null : exam.Minutes),
                ("department", exam => string.Join("; ", exam.Departments)),
            ],
            ("max_rooms", exam => exam.NeedsNoRoom ? 0 : exam.MaxRooms == RoomAllowance.NotGiven ? null : exam.MaxRooms),
            ("size", exam => exam.ExpectedSize == 0 ? null : exam.ExpectedSize),
            ("teachers", exam => string.Join("; ", exam.Examiners)),
            ("also_listed_as", exam => string.Join("; ", exam.AlsoListedAs)),
            ("features", exam => string.Join("; ", exam.Features)),
            ("own_room", exam => exam.OwnRoom ? "yes" : null)
        );
    }

    private OutputTable Enrolments()
    {
        var enrolments =
            from exam in problem.Exams
            from listed in exam.AsEnrolled(exam.Students)
            from student in listed.Students
            orderby student
            select (Student: problem.Students[student], Code: listed.Exam.Id);
        return OutputTable.Of("enrolments", enrolments, [("student", row => row.Student), ("exam", row => row.Code)]);
    }
}
