namespace Lathe.Databases.Postgres.Targets;

/// <summary>libpq's <c>pg_service.conf</c>, which has a section of parameters for each named service.</summary>
internal static class ServiceFile
{
    public static void Read(string service, Func<string, string?> environment, Parameters parameters)
    {
        string?[] paths =
        [
            environment("PGSERVICEFILE") ?? (environment("HOME") is { } home ? Path.Combine(home, ".pg_service.conf") : null),
            Path.Combine(environment("PGSYSCONFDIR") ?? "/etc/postgresql-common", "pg_service.conf"),
        ];
        foreach (var path in paths.OfType<string>().Where(File.Exists))
        {
            var lines = ReadLines(path).Select(line => line.Trim()).SkipWhile(line => line != $"[{service}]").ToList();
            foreach (var line in lines.Skip(1).TakeWhile(line => !line.StartsWith('[')).Where(line => line is [not '#', ..]))
            {
                if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value] || !Parameters.IsKnown(name))
                {
                    throw Parameters.Invalid($"The service '{service}' in {path} has a line that sets no known parameter.");
                }

                parameters.SetUnlessGiven(name, value, path);
            }

            if (lines.Count > 0)
            {
                return;
            }
        }

        throw Parameters.Invalid(
            $"The database's {parameters.Mention("service")} is not defined in {string.Join(" or ", paths.OfType<string>())}.");
    }

    private static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Parameters.Invalid($"The service file {path} cannot be read.");
        }
    }
}
