using Lathe.Text.Secrets;

namespace Lathe.Tests.Text;

public sealed class SecretMaskTests
{
    [Theory]
    [InlineData("amqp://worker:«p@ss:w0rd»@queue.example.org:5672/jobs")]
    [InlineData("redis://:«hush»@cache and https://«0a1b2c3d4e5f6a7b8c9d»@git.example.org/x")]
    [InlineData("https://example.org/feed?page=2&access_token=«hush»&sig=«Zk39dkQ0aa»#top")]
    [InlineData("https://hooks.slack.com/services/«T01/B02/hush»")]
    [InlineData("Server=db;User Id=app;Password=«hush»;Timeout=5")]
    [InlineData("HOST=db\nexport DB_PASS=«hush»\nPORT=5")]
    [InlineData("""{"user": "kim", "apiKey": "«hu\"sh»", "nested": {"client secret":"«a b»"}}""")]
    [InlineData("""{"body": "{\"password\":\"«hush»\",\"user\":\"kim\"}"}""")]
    [InlineData("""[{"name": "DB_PASSWORD", "value": "«hush»"}, {"name": "DB_HOST", "value": "db"}]""")]
    [InlineData("""{"new": "«hush»", "old": "«shush»", "field": "imap_pass"}""")]
    [InlineData("""{"email": "kim@example.org", "code": "«xT4mQ9vLp»"}""")]
    [InlineData("""{"password": "«cut off in the mid»""")]
    [InlineData("{'token': '«hush»', :secret => \"«hush»\", \"pwd\"=>\"«hush»\"}")]
    [InlineData("""a:2:{s:4:"user";s:3:"kim";s:8:"password";s:4:"«hush»";}""")]
    [InlineData("---\nhost: db\npassword: «two words»\n:api_key: '«it''s»'\nport: 5")]
    [InlineData("mail:\n  private_key: «|\n    one\n    two»\n  from: kim")]
    [InlineData("password:«\n- before\n- after»\nname: kim")]
    [InlineData("Accept: */*\r\nAuthorization: Basic «a2ltOmh1c2g=»\r\nX-Api-Key: «hush»\r\nCookie: «sid=1; b=2»\r\nHost: a")]
    [InlineData("""{"Authorization": ["Bearer «hush»"], "Accept": ["*/*"]}""")]
    [InlineData("""<db user="kim" password="«hush»"><secret>«hush»</secret><add key="smtp.pass" value="«hush»"/></db>""")]
    [InlineData("Kim changed the password from «Tr0ub4dor» to «Sw0rdfish9» today")]
    [InlineData("Login: kim\nPassword: «swordfish»\nAPI key: «Zk39dkQ0aa» for now")]
    [InlineData("Was «$2b$12$abcdefghijklmnopqrstuv» before, sent «eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.x» after")]
    [InlineData("pg_dump --password «hush» shop; curl -s -u kim:«hush» https://example.org")]
    [InlineData("Open https://example.org/password/reset/«0a1b2c3d4e5f6a7b8c9d» today")]
    [InlineData("Your verification code is «204817». The wifi password is «marigold».")]
    [InlineData("Refunded to card «4242 4242 4242 4242» in May")]
    [InlineData("Changed relay_pass from «hush» to «shush» and time_zone from UTC to CET")]
    [InlineData("""[["X-Api-Key", "«hush»"], ["Content-Type", "text"]] jdbc:oracle:thin:kim/«hush»@db""")]
    [InlineData("""{"option_name": "relay_pass", "changes": {"value": "«hush»"}, "seed": "«ABCDEFGHIJKLMNO2»"}""")]
    [InlineData("""{"sms_auth": "«marigold»", "maps_key": "«bluebell»", "smtp_auth": "cram_md5", "title_key": "welcome"}""")]
    [InlineData("Recovery codes: «7k2m-9x4p», «q8d1-5t3v» and «ab12-cd34». Keep them safe")]
    [InlineData("""{"code": "«7K2M-9X4P»"}""")]
    [InlineData("The gate code is «4417#», and the PIN for the safe is «902211». PIN «8812» opens the shed")]
    [InlineData("The password for the supplier portal is «marigold», she said. Password was reset to «bluebell».")]
    [InlineData("Gave him the temporary password «marigold77» by phone")]
    [InlineData("mysqldump -u kim -p«hush» shop; sshpass -p «hush» ssh a; CREATE USER kim IDENTIFIED BY '«hush»'")]
    [InlineData("""{"credentials": {"user": "kim", "word": "«hush»"}, "tokens": {"refresh": "«Zk39dkQ0aa»"}, "n": "a"}""")]
    [InlineData("credentials:\n  host: db\n  word: «hush»\nname: kim")]
    [InlineData("Driver=x;Pwd=«{a=b}»;Uid=kim")]
    [InlineData("Login is kim / «Marigold7» and WIFI:S:yard;P:«hush»;; and next=a%26token%3D«hush»%26b")]
    [InlineData("Bearer «marigold77»")]
    public void Only_the_secret_part_is_masked(string marked)
    {
        var parts = marked.Split('«', '»');
        var expected = string.Concat(parts.Select((part, at) => at % 2 == 0 ? part : SecretMask.Mask));

        Assert.Equal(expected, SecretMask.Apply(string.Concat(parts)));
    }

    [Theory]
    [InlineData("The Secret: A Memoir")]
    [InlineData("Password: how to reset yours")]
    [InlineData("Cookie: the story of a biscuit, at 10:30")]
    [InlineData("https://example.org:8080/people/@kim?sort_key=name&code=GB")]
    [InlineData("ssh://git@example.org:22/x mailto:kim@example.org")]
    [InlineData("""{"salt": "a pinch", "input_tokens": 512, "has_password": true, "key": "OPS-12", "token_type": "bearer"}""")]
    [InlineData("""{"code": "KX9-1200", "key": "uploads/Photo2024.jpg", "password": "", "public_key": "Zk39dkQ0aa"}""")]
    [InlineData("password_min_length: 8\ndigest: weekly")]
    [InlineData("Your password is expired. My password is wrong. The Password Is Courage")]
    [InlineData("https://example.org/login/how-to-sign-in-at-home and the postal code is 20481")]
    [InlineData("""{"auth": "kerberos", "proxy_auth": "certificate", "promo_key": "spring_sale", "secret_santa": "Kim Lee"}""")]
    [InlineData("Password reset for TCK-104921. The password for the portal is unchanged. Error code 4417, PIN 560001")]
    public void Look_alikes_are_left_alone(string text) => Assert.Null(SecretMask.Apply(text));

    [Fact]
    public void A_copy_is_masked_only_where_it_is_whole() => Assert.Equal(
        "Try ••••••, not mari-gold7x",
            SecretMask.Apply("Try mari-gold7, not mari-gold7x", new([Copies.FingerprintOf("mari-gold7")])));

    [Fact]
    public void Masked_JSON_is_still_JSON() => Assert.Equal(
        """{"pin": "••••••", "backup_codes": "••••••", "n": 1}""",
        SecretMask.Apply("""{"pin": 4821, "backup_codes": ["a]", "b"], "n": 1}"""));

    [Fact]
    public void No_jumble_of_syntax_breaks_the_mask_or_outlives_it()
    {
        string[] pieces =
        [
            "password", "name", "key", "value",
            "\"", "'", "\\", ":", "=", ">", "<", ";s:", "4", "{", "}", "[", "]", "\n", " ", "-",
        ];
        var random = new Random(14);
        for (var round = 0; round < 20_000; round++)
        {
            var jumble = string.Concat(random.GetItems(pieces, random.Next(1, 12)));

            Assert.DoesNotContain("hush", SecretMask.Apply($"ftp://kim:hush@host {jumble}")!);
        }
    }
}
