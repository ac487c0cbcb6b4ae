namespace Timetabling.Model.Diagnosis;

/// <summary>Students who take two exams that must be held together.</summary>
internal static class Arrangements
{
    public static IEnumerable<Finding> Find(Survey survey) =>
        from sitting in Enumerable.Range(0, survey.Problem.Events.Length).GroupBy(e => survey.Sittings.Leaders[e])
        where survey.Problem is ExamProblem && sitting.Count() > 1
        let students = survey.Clashes.StudentsSharing(sitting)
        where !students.IsEmpty
        select new Finding(
            "arrangement",
            $"The {survey.Problem.NameEvents([.. sitting])} must be held together, and more than one is taken by "
                + $"{survey.Problem.NameStudents(students)}.",
            "Make an arrangement, such as sitting them one after the other under supervision.",
            [.. sitting],
            0
        )
        {
            Students = students,
        };
}
