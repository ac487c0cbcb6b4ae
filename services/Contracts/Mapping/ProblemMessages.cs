using Timetabling.Model;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Contracts.Mapping;

/// <summary>Problems as messages, which name things by id, and back. The way there and back changes no result.</summary>
public static class ProblemMessages
{
    public static V1.Problem ToMessage(this Problem problem)
    {
        var message = problem is ExamProblem exams
            ? new V1.Problem { Exams = ExamMessages.Of(exams) }
            : new V1.Problem { Courses = CourseMessages.Of((CourseProblem)problem) };
        message.Students.Add(problem.Students);
        message.Rules.Add(problem.Rules.Select(rule => rule.ToMessage(problem)));
        if (problem.Published is { } published)
        {
            message.Mending = new()
            {
                Placements = { published.Timetable.ToMessages(problem) },
                ChangeCost = published.ChangeCost,
            };
        }

        return message;
    }

    /// <param name="path">Where the message is, for errors.</param>
    /// <exception cref="FieldException">It is not a sound problem, or is past a limit.</exception>
    public static Problem ToModel(this V1.Problem message, string path = "problem")
    {
        var at = new Field(path);
        var students = StudentsOf(message, at);
        Problem problem = message.KindCase switch
        {
            V1.Problem.KindOneofCase.Exams => ExamMessages.Read(message.Exams, students, at["exams"]),
            V1.Problem.KindOneofCase.Courses => new CourseReader(message.Courses, students, at["courses"]).Read(),
            _ => throw at.Fault("it does not say what to timetable. Give exams or courses."),
        };
        if (problem.EventsByStudent().Sum(own => (long)own.Length * (own.Length - 1) / 2) > Limits.EnrolmentPairs)
        {
            throw at.Fault(
                $"more than the limit of {Limits.EnrolmentPairs:N0} pairs of enrolments share a student. Split it up."
            );
        }

        problem = problem with { Rules = message.Rules.ToModel(problem, $"{path}.rules") };
        problem = problem is ExamProblem exams ? RoomAllowance.FillIn(exams) : problem;
        if (message.Mending is not { } mending)
        {
            return problem;
        }

        var cost = at["mending.change_cost"].Optional(mending.HasChangeCost, mending.ChangeCost, Limits.Weight);
        var published = new Published(mending.Placements.ToModel(problem, $"{path}.mending.placements"));
        return problem with { Published = published with { ChangeCost = cost ?? published.ChangeCost } };
    }

    internal static V1.ProblemKind KindOf(Problem problem) =>
        problem.Type == ProblemTypes.Exams ? V1.ProblemKind.Exams : V1.ProblemKind.Courses;

    internal static IEnumerable<V1.Finding> FindingsOf(Survey survey) =>
        survey.Findings.Select(finding => new V1.Finding
        {
            Kind = finding.Kind,
            Blocking = finding.IsBlocking,
            Message = finding.Message,
            Remedy = finding.Remedy,
            Events = { finding.Events.Select(e => survey.Problem.Events[e].Id) },
            Students = { finding.Students.Select(student => survey.Problem.Students[student]) },
        });

    private static Ids StudentsOf(V1.Problem message, Field at)
    {
        var enrolments = message.Exams?.Exams.Select(exam => exam.Students)
            ?? message.Courses?.Events.Select(e => e.Students)
            ?? [];
        if (enrolments.Sum(own => (long)own.Count) > Limits.Enrolments)
        {
            throw at.Fault($"it has more than the limit of {Limits.Enrolments:N0} enrolments. Split it up.");
        }

        var named = enrolments.SelectMany(own => own).Concat(message.Courses?.Groups.Select(group => group.Id) ?? []);
        List<string> ids = [.. message.Students.Count > 0 ? message.Students : named.Where(id => id != "").Distinct()];
        return ids.Count <= Limits.Students
            ? new Ids("student", ids, at["students"])
            : throw at.Fault($"it has more than the limit of {Limits.Students:N0} students. Split it up.");
    }
}
