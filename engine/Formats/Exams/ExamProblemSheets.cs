using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats.Exams;

/// <summary>A generated exam session as the tables that an officer would bring.</summary>
internal static class ExamProblemSheets
{
    public static IEnumerable<OutputTable> Of(ExamProblem problem) =>
        [
            new(
                "exams",
                ["exam", "title", "minutes", "department"],
                problem.Exams.Select(exam =>
                    new object?[] { exam.Id, exam.Title, exam.Minutes, string.Join("; ", exam.Departments) }
                )
            ),
            new(
                "enrolments",
                ["student", "exam"],
                problem
                    .EventsByStudent()
                    .SelectMany(
                        (exams, student) => exams.Select(e => new object?[] { problem.Students[student], problem.Exams[e].Id })
                    )
            ),
            new(
                "periods",
                ["date", "start", "minutes", "penalty"],
                problem.Periods.Select(
                    (period, p) => new object?[] { problem.DateOf(p), $"{period.Start:HH:mm}", period.Minutes, period.Penalty }
                )
            ),
            new(
                "rooms",
                ["room", "seats", "building"],
                problem.Rooms.Select(room => new object?[] { room.Id, room.Seats, room.Building })
            ),
        ];
}
